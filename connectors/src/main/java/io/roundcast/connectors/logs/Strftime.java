package io.roundcast.connectors.logs;

import io.roundcast.schemas.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The patterns in Apache's {@code %{...}t}. */
final class Strftime {
    private static final Map<Character, String> PATTERN_BY_LETTER = Map.ofEntries(
            Map.entry('Y', "uuuu"),
            Map.entry('y', "uu"),
            Map.entry('m', "MM"),
            Map.entry('b', "MMM"),
            Map.entry('h', "MMM"),
            Map.entry('B', "MMMM"),
            Map.entry('d', "dd"),
            Map.entry('e', "ppd"),
            Map.entry('j', "DDD"),
            Map.entry('a', "EEE"),
            Map.entry('A', "EEEE"),
            Map.entry('H', "HH"),
            Map.entry('I', "hh"),
            Map.entry('p', "a"),
            Map.entry('M', "mm"),
            Map.entry('S', "ss"),
            Map.entry('z', "XX"),
            Map.entry('F', "uuuu-MM-dd"),
            Map.entry('D', "MM/dd/uu"),
            Map.entry('T', "HH:mm:ss"),
            Map.entry('R', "HH:mm"),
            Map.entry('%', "'%'"));

    private Strftime() {}

    static DateTimeFormatter of(String pattern) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        switch (pattern) {
            case "sec", "%s" -> builder.appendValue(ChronoField.INSTANT_SECONDS, 10);
            case "msec_frac" -> builder.appendValue(ChronoField.MILLI_OF_SECOND, 3);
            case "usec_frac" -> builder.appendValue(ChronoField.MICRO_OF_SECOND, 6);
            default -> append(pattern, builder);
        }
        return builder.toFormatter(Locale.US);
    }

    /** Reads the parts' texts, each with a line break after it, as one instant. Null where they do not make one. */
    static @Nullable DateTimeFormatter joined(List<DateTimeFormatter> parts) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        parts.forEach(part -> builder.append(part).appendLiteral('\n'));
        DateTimeFormatter whole = builder.toFormatter(Locale.US)
                .withResolverStyle(ResolverStyle.STRICT)
                .withZone(ZoneOffset.UTC);
        try {
            return whole.parse(whole.format(Instant.parse("2025-03-05T14:07:31Z")))
                            .isSupported(ChronoField.INSTANT_SECONDS)
                    ? whole
                    : null;
        } catch (DateTimeException incomplete) {
            return null;
        }
    }

    private static void append(String pattern, DateTimeFormatterBuilder builder) {
        int at = 0;
        while (at < pattern.length()) {
            char next = pattern.charAt(at++);
            if (next != '%') {
                builder.appendLiteral(next);
                continue;
            }
            char letter = at < pattern.length() ? pattern.charAt(at++) : ' ';
            String known = PATTERN_BY_LETTER.get(letter);
            if (known == null) {
                throw new BadInputException("%" + letter + " in the time's pattern is not read; log the time as %t,"
                        + " or with numbers, English names and %z");
            }
            if (letter == 'e') {
                // The builder throws where a padded number stands right beside another.
                builder.append(DateTimeFormatter.ofPattern(known, Locale.US));
            } else {
                builder.appendPattern(known);
            }
        }
    }
}
