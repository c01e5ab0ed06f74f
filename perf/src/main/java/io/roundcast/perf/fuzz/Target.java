package io.roundcast.perf.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A parser under test. */
interface Target extends AutoCloseable {
    /** Reads the input, and catches only the refusals that the parser declares. Whatever comes out is a finding. */
    void read(byte[] input) throws IOException;

    /** Sound inputs to start from. */
    List<byte[]> seeds(Path examples) throws IOException;

    /** Whether a server of its own has this port. Any other connection is a finding. */
    default boolean listensOn(int port) {
        return false;
    }

    @Override
    default void close() throws IOException {}
}
