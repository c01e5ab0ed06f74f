package io.roundcast.connectors.raptorq;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** Reads the tables of RFC 6330 that this package keeps as resources. */
final class RfcTables {
    private RfcTables() {}

    /** Returns the numbers of each line that is not a comment. */
    static int[][] read(String name) {
        try (InputStream in = Objects.requireNonNull(RfcTables.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> Arrays.stream(line.split(" "))
                            .mapToInt(Integer::parseUnsignedInt)
                            .toArray())
                    .toArray(int[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
