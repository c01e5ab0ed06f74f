package io.roundcast.cli.service;

import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A counter for each word of a fixed list, and one for all others, so that no record can add a series. */
final class ListedCounters {
    private final Map<String, Counter> listed;
    private final Counter other;

    ListedCounters(List<String> words, Function<String, Counter> register) {
        listed = words.stream().collect(Collectors.toUnmodifiableMap(word -> word, register));
        other = register.apply("other");
    }

    void increment(String word) {
        listed.getOrDefault(word, other).increment();
    }
}
