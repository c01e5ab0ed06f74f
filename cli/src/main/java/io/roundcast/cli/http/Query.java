package io.roundcast.cli.http;

import io.roundcast.schemas.BadInputException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A request's parameters. A bad one is a {@link BadInputException}, which the server answers with 400. */
public final class Query {
    private final Map<String, String> values = new HashMap<>();

    public Query(URI uri) {
        for (String pair : Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1)) {
            String[] halves = pair.split("=", 2);
            if (halves.length == 2 && !halves[1].isEmpty()) {
                values.putIfAbsent(halves[0], URLDecoder.decode(halves[1], StandardCharsets.UTF_8));
            }
        }
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** The reader throws {@link IllegalArgumentException} for a bad value. */
    public <T> Optional<T> read(String name, Function<String, T> reader) {
        try {
            return text(name).map(reader);
        } catch (IllegalArgumentException bad) {
            throw new BadInputException(name + ": " + bad.getMessage(), bad);
        }
    }

    /** A plain decimal number from 0. */
    public Optional<Double> number(String name) {
        return read(name, text -> {
            if (!text.matches("\\d{1,12}(\\.\\d{1,20})?")) {
                throw new IllegalArgumentException("expected a number from 0, such as 2.5");
            }
            return Double.valueOf(text);
        });
    }
}
