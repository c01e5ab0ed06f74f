package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.schemas.avro.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads text in a format, and puts each line's outcome in few words. */
final class Lines {
    private Lines() {}

    /** Lines that stand for no request are left out. */
    static List<String> read(LogFormat format, String text) {
        List<String> outcomes = new ArrayList<>();
        for (String line : text.split("\n", -1)) {
            byte[] bytes = line.getBytes(UTF_8);
            try {
                Request request = format.parse(bytes, 0, bytes.length);
                if (request != null) {
                    outcomes.add(describe(request));
                }
            } catch (UnreadableLineException fault) {
                outcomes.add(fault.reason());
            }
        }
        return outcomes;
    }

    static String describe(Request request) {
        return Stream.of(
                        request.getTime().toString().replace("2025-03-05T", ""),
                        request.getClient(),
                        request.getMethod(),
                        request.getTarget(),
                        request.getStatus(),
                        request.getBytes(),
                        request.getReferer(),
                        request.getUserAgent(),
                        request.getHost())
                .map(value -> Objects.toString(value, "~"))
                .collect(Collectors.joining(" "));
    }
}
