package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.csv.Times;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The time in a named field. It remembers the last, which the lines of a busy log share. */
final class TimeText {
    private static final int MAX_CHARS = 48;
    private static final int SECONDS_DIGITS = 10;
    private static final Pattern DECIMAL_COUNT = Pattern.compile("\\d{1,19}(?:[.,]\\d{1,20})?(?:[eE]\\+?\\d\\d?)?");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)T?(\\d\\d)(\\d\\d)(\\d\\d)Z?");
    private static final Pattern DOTTED = Pattern.compile("(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})(.*)");
    private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/]\\d\\d?[-/]\\d{2,4}\\b");

    private String lastText = "";
    private @Nullable Instant last;

    /** Either may hold date and time, or each its half. */
    Instant parse(@Nullable String date, @Nullable String time) throws UnreadableLineException {
        String text = time == null ? date : date != null && isTimeOfDay(time) ? date + " " + time : time;
        if (text == null) {
            throw new UnreadableLineException("the time is missing");
        }
        if (!text.equals(lastText)) {
            last = text.length() > MAX_CHARS ? null : instantOf(text);
            lastText = text;
        }
        if (last == null) {
            throw new UnreadableLineException(
                    YEAR_LAST.matcher(text).lookingAt()
                            ? "a date such as 01/02/2024 is ambiguous, as day or month may come first; write 2024-02-01"
                            : "the time is none of 2025-03-05T14:07:31Z, 05/Mar/2025:14:07:31 +0000 or a count since 1970");
        }
        return last;
    }

    private static boolean isTimeOfDay(String text) {
        int colon = text.indexOf(':');
        return colon == 1 || colon == 2;
    }

    private static @Nullable Instant instantOf(String written) {
        String text =
                written.startsWith("[") && written.endsWith("]") ? written.substring(1, written.length() - 1) : written;
        if (text.length() == SECONDS_DIGITS && NumberText.isDigits(text, 0, SECONDS_DIGITS)) {
            return Instant.ofEpochSecond(Long.parseLong(text));
        }
        int slash = text.indexOf('/');
        if (slash == 1 || slash == 2) {
            byte[] bytes = text.getBytes(UTF_8);
            return LogTime.parse(bytes, 0, bytes.length);
        }
        if (text.startsWith(", ", 3)) {
            return httpDate(text);
        }
        return Times.absolute(text.startsWith("-", 4) ? text : usualSpelling(text))
                .orElse(null);
    }

    private static @Nullable Instant httpDate(String text) {
        try {
            return Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text));
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    /** Wherever dates are written with dots, the day comes first. */
    private static String usualSpelling(String text) {
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return compact.replaceFirst("$1-$2-$3 $4:$5:$6");
        }
        if (DECIMAL_COUNT.matcher(text).matches()) {
            return new BigDecimal(text.replace(',', '.')).toPlainString();
        }
        Matcher dotted = DOTTED.matcher(text);
        return dotted.matches() ? dotted.replaceFirst("$3-$2-$1$4") : text;
    }
}
