package io.roundcast.perf.fuzz;

import io.roundcast.schemas.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Hands an input to a reader as the file {@code -}, which is quicker than a file on disk. */
final class StandardInput {
    interface Reading {
        void read(String file) throws IOException;
    }

    private StandardInput() {}

    /** A refusal must be one line that names the file. */
    static void give(byte[] input, Reading reading) throws IOException {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(input));
        try {
            reading.read("-");
        } catch (BadInputException refusal) {
            if (!String.valueOf(refusal.getMessage()).matches("stdin:\\P{Cc}+")) {
                throw new AssertionError("the refusal is not one line that names the file", refusal);
            }
        } finally {
            System.setIn(original);
        }
    }
}
