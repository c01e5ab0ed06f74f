package io.roundcast.cli.air;

import io.roundcast.schemas.BadInputException;
import java.util.function.Function;

/** Reads a flag that has no key in the configuration, or whose value is looked up on this machine. */
final class FlagValues {
    private FlagValues() {}

    static <V, T> T read(String flag, V value, Function<V, T> reader) {
        try {
            return reader.apply(value);
        } catch (IllegalArgumentException bad) {
            throw new BadInputException(flag + ": " + bad.getMessage(), bad);
        }
    }
}
