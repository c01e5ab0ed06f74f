package io.roundcast.perf;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The middle of some measurements. */
public final class Median {
    private Median() {}

    public static <T> double of(List<T> runs, ToDoubleFunction<T> figure) {
        return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
    }
}
