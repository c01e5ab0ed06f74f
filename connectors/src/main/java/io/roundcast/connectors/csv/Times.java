package io.roundcast.connectors.csv;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times as files write them, to the millisecond. A date starts with its year or names its month, since 01/02/2030 has two
 * readings.
 */
public final class Times {
    private static final String CLOCK = "(?:(?:[-T:]|[.,]?\\h++)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,18}))?)?(?:\\h?(?<half>[AP]M))?)?"
            + "\\h?(?<zone>Z|UTCG?|GMT|(?<offset>[+-]\\d\\d(?::?\\d\\d)?))?";
    private static final Pattern YEAR_FIRST = dateAndTime("(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)");
    private static final Pattern DAY_FIRST =
            dateAndTime("(?<day>\\d\\d?)\\.?[-/\\h](?<month>[a-z]{3,9})\\.?[-/\\h](?<year>\\d{4})");
    private static final Pattern MONTH_FIRST =
            dateAndTime("(?<month>[a-z]{3,9})\\.?\\h(?<day>\\d\\d?),?\\h(?<year>\\d{4})");
    private static final Pattern DAY_OF_YEAR = dateAndTime("(?<year>\\d{4})[-/](?<day>\\d{3})(?=[-T:\\h])");
    private static final List<Pattern> FORMS = List.of(YEAR_FIRST, DAY_FIRST, MONTH_FIRST, DAY_OF_YEAR);
    private static final Pattern OFFSET = Pattern.compile("(\\+\\d{1,10}|\\d{1,8})(\\.\\d+)?");
    private static final Pattern SINCE_1970 = Pattern.compile("([1-9]\\d{8,18})(\\.\\d+)?");

    private Times() {}

    /** A date and time, in UTC unless it gives an offset, or a count since 1970 whose size shows its unit. */
    public static Optional<Instant> absolute(String text) {
        return absolute(text, ZoneOffset.UTC);
    }

    /** The same in another zone. A time that comes twice there is the earlier one. */
    static Optional<Instant> absolute(String text, ZoneId zone) {
        Matcher count = SINCE_1970.matcher(text);
        if (count.matches()) {
            // Seconds have up to 11 digits, and each finer unit has three more.
            int finerUnits = (count.group(1).length() - 9) / 3;
            return Optional.of(Instant.ofEpochMilli(
                    new BigDecimal(text).movePointRight(3 - 3 * finerUnits).longValue()));
        }
        try {
            return partsOf(text).map(parts -> instant(parts, zone));
        } catch (DateTimeException noSuchDate) {
            return Optional.empty();
        }
    }

    /** Whether it is a date and time that names no zone. */
    static boolean isLocal(String text) {
        return partsOf(text).filter(parts -> parts.group("zone") == null).isPresent();
    }

    /** Seconds with a plus sign, or too few to be a count since 1970. */
    static Optional<Duration> offset(String text) {
        return OFFSET.matcher(text).matches()
                ? Optional.of(
                        Duration.ofMillis(new BigDecimal(text).movePointRight(3).longValue()))
                : Optional.empty();
    }

    private static Pattern dateAndTime(String date) {
        return Pattern.compile(date + CLOCK, Pattern.CASE_INSENSITIVE);
    }

    private static Optional<Matcher> partsOf(String text) {
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                return Optional.of(parts);
            }
        }
        return Optional.empty();
    }

    private static Instant instant(Matcher parts, ZoneId zone) {
        LocalDate date = parts.pattern().equals(DAY_OF_YEAR)
                ? LocalDate.ofYearDay(part(parts, "year"), part(parts, "day"))
                : LocalDate.of(part(parts, "year"), month(parts.group("month")), part(parts, "day"));
        ZoneId stated = parts.group("zone") == null
                ? zone
                : ZoneOffset.of(Objects.requireNonNullElse(parts.group("offset"), "Z"));
        String millis = (Objects.requireNonNullElse(parts.group("fraction"), "") + "000").substring(0, 3);
        return date.atTime(hour(parts), part(parts, "minute"), part(parts, "second"))
                .atZone(stated)
                .toInstant()
                .plusMillis(Integer.parseInt(millis));
    }

    private static Month month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Month.of(Integer.parseInt(text));
        }
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("no month is called " + text));
    }

    private static int hour(Matcher parts) {
        String half = parts.group("half");
        int hour = part(parts, "hour");
        return half == null
                ? hour
                : ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }

    private static int part(Matcher parts, String group) {
        return Integer.parseInt(Objects.requireNonNullElse(parts.group(group), "0"));
    }
}
