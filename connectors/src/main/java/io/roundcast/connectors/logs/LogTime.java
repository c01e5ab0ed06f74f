package io.roundcast.connectors.logs;

import io.roundcast.connectors.csv.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The time between a log line's square brackets. */
final class LogTime {
    private static final String USUAL_SHAPE = "dd/Mon/yyyy:hh:mm:ss +zzzz";
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
    private static final int MAX_BYTES = 64;

    private static final DateTimeFormatter LOOSE = new DateTimeFormatterBuilder()
            .appendPattern("d/M/")
            .appendValue(ChronoField.YEAR, 4)
            .appendPattern("[:][ ]HH:mm:ss")
            .optionalStart()
            .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
            .optionalEnd()
            .appendPattern("[ ][XXX][XX]")
            .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
            .toFormatter(Locale.US)
            .withResolverStyle(ResolverStyle.STRICT);

    private LogTime() {}

    /** Null where the bytes are no time. One without an offset is in UTC. */
    static @Nullable Instant parse(byte[] line, int start, int end) {
        try {
            Instant usual = end - start == USUAL_SHAPE.length() ? usual(line, start) : null;
            return usual != null ? usual : unusual(line, start, end);
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    private static @Nullable Instant usual(byte[] line, int at) {
        byte sign = line[at + 21];
        if (line[at + 2] != '/'
                || line[at + 6] != '/'
                || line[at + 11] != ':'
                || line[at + 14] != ':'
                || line[at + 17] != ':'
                || line[at + 20] != ' '
                || (sign != '+' && sign != '-')) {
            return null;
        }
        int day = twoDigits(line, at, 31);
        int month = month(line, at + 3);
        int century = twoDigits(line, at + 7, 99);
        int year = twoDigits(line, at + 9, 99);
        int hour = twoDigits(line, at + 12, 23);
        int minute = twoDigits(line, at + 15, 59);
        int second = twoDigits(line, at + 18, 60);
        int offsetHours = twoDigits(line, at + 22, 18);
        int offsetMinutes = twoDigits(line, at + 24, 59);
        if ((day | month | century | year | hour | minute | second | offsetHours | offsetMinutes) < 0) {
            return null;
        }
        long days = LocalDate.of(century * 100 + year, month, day).toEpochDay();
        long offsetSeconds = (offsetHours * 3600L + offsetMinutes * 60L) * (sign == '-' ? -1 : 1);
        return Instant.ofEpochSecond(days * 86_400 + hour * 3600L + minute * 60L + second - offsetSeconds);
    }

    private static @Nullable Instant unusual(byte[] line, int start, int end) {
        if (end - start > MAX_BYTES || end - start < 5) {
            return null;
        }
        String text = FieldText.of(line, start, end);
        if (text.startsWith("-", 4)) {
            return Times.absolute(text).orElse(null);
        }
        int name = text.indexOf('/') + 1;
        int nameEnd = text.indexOf('/', name);
        int month = name < 2 || name > 3 || nameEnd < 0
                ? MonthNames.UNKNOWN
                : MonthNames.numberOf(text.substring(name, nameEnd));
        if (month == MonthNames.UNKNOWN) {
            return null;
        }
        String numbered = text.substring(0, name) + month + text.substring(nameEnd);
        return OffsetDateTime.parse(numbered, LOOSE).toInstant().truncatedTo(ChronoUnit.MILLIS);
    }

    private static int twoDigits(byte[] line, int at, int most) {
        int value = (line[at] - '0') * 10 + line[at + 1] - '0';
        return FieldText.isDigit(line[at]) && FieldText.isDigit(line[at + 1]) && value <= most ? value : -1;
    }

    private static int month(byte[] line, int at) {
        for (int name = 0; name < MONTHS.length(); name += 3) {
            if (line[at] == MONTHS.charAt(name)
                    && line[at + 1] == MONTHS.charAt(name + 1)
                    && line[at + 2] == MONTHS.charAt(name + 2)) {
                return name / 3 + 1;
            }
        }
        return -1;
    }
}
