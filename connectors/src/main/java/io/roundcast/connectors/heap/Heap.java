package io.roundcast.connectors.heap;

/** The heap's limit, and what to tell a user whose input needs more. */
public final class Heap {
    private Heap() {}

    public static long mostBytes() {
        return Runtime.getRuntime().maxMemory();
    }

    /** The end of a sentence whose subject is what does not fit. */
    public static String shortage() {
        return "needs more than the " + (mostBytes() >> 20) + " MiB of heap that Java has; raise it, as with "
                + "ROUNDCAST_OPTS=-Xmx" + (4 * mostBytes() / (1L << 30) + 2) + "g";
    }
}
