package io.roundcast.connectors.csv;

import java.util.function.Function;

/** A value with the place that it was read from, so that a later check can name the line. */
public record Placed<T>(Place place, T value) {
    public <U> Placed<U> map(Function<T, U> change) {
        return new Placed<>(place, change.apply(value));
    }
}
