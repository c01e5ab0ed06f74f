package io.roundcast.perf.raptorq;

import java.util.Locale;

/** What is timed. Each starts from nothing but its input, so it includes solving the block's equations. */
enum Action {
    /** From the block's bytes to its source symbols and a tenth as many repair symbols. */
    ENCODE,
    /** To the block's bytes from its source symbols, of which every tenth is replaced by a repair symbol. */
    DECODE;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
