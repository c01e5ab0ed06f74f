package io.roundcast.schedulers;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A constant in a problem's table of algorithms. {@code POWER_OF_TWO} goes by the name {@code power-of-two}. */
public interface Algorithm {
    /** The name of the enum constant. */
    String name();

    /** The name in commands, configuration and plans. */
    default String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <A extends Enum<A> & Algorithm> Optional<A> named(Class<A> table, String label) {
        return Arrays.stream(table.getEnumConstants())
                .filter(algorithm -> algorithm.label().equals(label))
                .findFirst();
    }

    static <A extends Enum<A> & Algorithm> List<String> labels(Class<A> table) {
        return Arrays.stream(table.getEnumConstants())
                .map(algorithm -> algorithm.label())
                .toList();
    }
}
