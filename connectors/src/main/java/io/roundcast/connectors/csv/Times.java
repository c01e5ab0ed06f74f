package io.roundcast.connectors.csv;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as files write them, to the millisecond. A date starts with its year, since 01/02/2030 has two readings. */
public final class Times {
    private static final Pattern DATE_AND_TIME = Pattern.compile(
            "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[-T ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?)?"
                    + " ?(?:Z|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern OFFSET = Pattern.compile("(\\+\\d{1,10}|\\d{1,8})(\\.\\d+)?");
    private static final Pattern SINCE_1970 = Pattern.compile("([1-9]\\d{8,18})(\\.\\d+)?");

    private Times() {}

    /** A date and time, in UTC unless it gives an offset, or a count since 1970 whose size shows its unit. */
    public static Optional<Instant> absolute(String text) {
        Matcher count = SINCE_1970.matcher(text);
        if (count.matches()) {
            // Seconds have up to 11 digits, and each finer unit has three more.
            int finerUnits = (count.group(1).length() - 9) / 3;
            return Optional.of(Instant.ofEpochMilli(
                    new BigDecimal(text).movePointRight(3 - 3 * finerUnits).longValue()));
        }
        Matcher parts = DATE_AND_TIME.matcher(text);
        try {
            return parts.matches() ? Optional.of(instant(parts)) : Optional.empty();
        } catch (DateTimeException noSuchDate) {
            return Optional.empty();
        }
    }

    /** Seconds with a plus sign, or too few to be a count since 1970. */
    static Optional<Duration> offset(String text) {
        return OFFSET.matcher(text).matches()
                ? Optional.of(
                        Duration.ofMillis(new BigDecimal(text).movePointRight(3).longValue()))
                : Optional.empty();
    }

    private static Instant instant(Matcher parts) {
        String millis = (Objects.requireNonNullElse(parts.group(7), "") + "000").substring(0, 3);
        return LocalDateTime.of(
                        part(parts, 1), part(parts, 2), part(parts, 3), part(parts, 4), part(parts, 5), part(parts, 6))
                .toInstant(ZoneOffset.of(Objects.requireNonNullElse(parts.group(8), "Z")))
                .plusMillis(Integer.parseInt(millis));
    }

    private static int part(Matcher parts, int group) {
        return Integer.parseInt(Objects.requireNonNullElse(parts.group(group), "0"));
    }
}
