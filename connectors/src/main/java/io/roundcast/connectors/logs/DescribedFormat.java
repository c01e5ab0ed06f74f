package io.roundcast.connectors.logs;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Request;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The format that a format string describes. Each field ends at the text that follows it, so nothing is tried twice. */
final class DescribedFormat extends TrimmedFormat {
    private final List<Placeholder> placeholders;
    private final List<String> mismatches;
    private final boolean jsonEscapes;
    private final @Nullable DateTimeFormatter clock;
    private final NamedFields fields;

    DescribedFormat(FormatString format, boolean forwardedFor) {
        fields = new NamedFields(forwardedFor);
        placeholders = Placeholders.of(format);
        mismatches = placeholders.stream().map(DescribedFormat::mismatch).toList();
        jsonEscapes = format.jsonEscapes();
        clock = Strftime.joined(placeholders.stream()
                .flatMap(placeholder -> Stream.ofNullable(placeholder.clock()))
                .toList());
        Set<Attribute> attributes = placeholders.stream()
                .flatMap(placeholder -> Stream.ofNullable(placeholder.name()))
                .map(FieldName::attribute)
                .collect(Collectors.toSet());
        if (placeholders.size() == 1) {
            throw new BadInputException(
                    "the format has no Apache directive and no nginx variable; give the string itself,"
                            + " in single quotes so that the shell leaves it alone");
        }
        if (clock == null && !NamedFields.hasTime(attributes)) {
            throw new BadInputException("the format has no date and time; it needs "
                    + (format.nginx() ? "$time_local, $time_iso8601 or $msec" : "%t"));
        }
        if (!NamedFields.hasTarget(attributes)) {
            throw new BadInputException("the format has no target; it needs "
                    + (format.nginx() ? "$request, $request_uri or $uri" : "%r or %U"));
        }
    }

    @Override
    Request read(byte[] bytes, int start, int end) throws UnreadableLineException {
        String line = text(bytes, start, end);
        StringBuilder time = new StringBuilder();
        fields.clear();
        int at = 0;
        for (int index = 0; index < placeholders.size(); index++) {
            Placeholder placeholder = placeholders.get(index);
            int valueEnd = index == 0 ? 0 : endOf(index, line, at);
            String follower = placeholder.follower();
            boolean trimmedAway = valueEnd == line.length() && index == placeholders.size() - 2 && follower.isBlank();
            if (valueEnd < 0 || !(line.startsWith(follower, valueEnd) || trimmedAway)) {
                throw new UnreadableLineException(mismatches.get(index));
            }
            FieldName name = placeholder.name();
            if (name != null) {
                String value = line.substring(at, valueEnd).strip();
                fields.put(name, jsonEscapes && value.indexOf('\\') >= 0 ? JsonLines.unescape(value) : value);
            } else if (placeholder.clock() != null) {
                time.append(line, at, valueEnd).append('\n');
            }
            at = Math.min(line.length(), valueEnd + follower.length());
        }
        return clock == null ? fields.toRequest() : fields.toRequest(instantOf(time, clock));
    }

    /** Below 0 where the value has no end. */
    private int endOf(int index, String line, int start) {
        Placeholder placeholder = placeholders.get(index);
        String follower = placeholder.follower();
        DateTimeFormatter pattern = placeholder.clock();
        if (pattern != null) {
            return endOfTime(pattern, line, start);
        }
        if (follower.isEmpty() && index < placeholders.size() - 1) {
            // Only a target follows another field directly, and it starts with a slash.
            return line.indexOf('/', start);
        }
        if (follower.isEmpty()) {
            boolean number = placeholder.gives(Attribute.STATUS) || placeholder.gives(Attribute.BYTES);
            return number ? endOfWord(line, start) : line.length();
        }
        if (follower.charAt(0) == '"') {
            return unescaped(follower, line, start);
        }
        int at = start;
        if (follower.charAt(0) == ' ') {
            at = endOfWord(line, at);
            for (int spaces = line.startsWith("- ", start) ? 0 : placeholder.spaces(); spaces > 0; spaces--) {
                at = endOfWord(line, at + 1);
            }
            at = endOfList(line, at);
        } else if (line.startsWith("[", start) && follower.charAt(0) == ':') {
            at = Math.max(start, line.indexOf(']', start));
        }
        int end = line.indexOf(follower, at);
        return end < 0 && follower.isBlank() ? line.length() : end;
    }

    private static int endOfTime(DateTimeFormatter pattern, String line, int start) {
        ParsePosition position = new ParsePosition(start);
        try {
            return pattern.parseUnresolved(line, position) == null ? -1 : position.getIndex();
        } catch (DateTimeException noSuchOffset) {
            return -1;
        }
    }

    private static int endOfWord(String line, int start) {
        int space = line.indexOf(' ', start);
        return space < 0 ? line.length() : space;
    }

    /** Forwarded clients, and the upstreams that nginx tried, stand unquoted with {@code ", "} or {@code " : "} between. */
    private static int endOfList(String line, int wordEnd) {
        int at = wordEnd;
        while (at < line.length() && (line.startsWith(", ", at - 1) || line.startsWith(" : ", at))) {
            at = endOfWord(line, at + (line.startsWith(" : ", at) ? 3 : 1));
        }
        return at;
    }

    private static int unescaped(String follower, String line, int start) {
        for (int at = start; at < line.length(); at += line.charAt(at) == '\\' ? 2 : 1) {
            if (line.charAt(at) == '"' && line.startsWith(follower, at)) {
                return at;
            }
        }
        return line.indexOf(follower, start);
    }

    private static Instant instantOf(CharSequence parts, DateTimeFormatter clock) throws UnreadableLineException {
        try {
            return Instant.ofEpochMilli(clock.parse(parts, Instant::from).toEpochMilli());
        } catch (DateTimeException | ArithmeticException noSuchTime) {
            throw new UnreadableLineException("there is no such time");
        }
    }

    private static String mismatch(Placeholder placeholder) {
        return "the line does not fit the format string at "
                + (placeholder.written().isEmpty() ? "its start" : placeholder.written());
    }
}
