package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Storage;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The endless row of symbols in which one version of an object, or one table, airs. */
interface Symbols extends AutoCloseable {
    /**
     * Fills all that remains in the packet with the symbol that follows so many others.
     *
     * @throws IOException if these symbols have been closed
     */
    void read(long sent, ByteBuffer packet) throws IOException;

    @Override
    default void close() {}

    /** The source symbols, again and again. */
    static Symbols repeating(Storage content, Blocking blocking) {
        return (sent, packet) -> content.read(blocking.offsetOf((int) (sent % blocking.symbols())), packet);
    }
}
