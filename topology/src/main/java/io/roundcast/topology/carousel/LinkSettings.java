package io.roundcast.topology.carousel;

import java.util.Locale;
import java.util.Optional;

/**
 * What the operator says of the link's loss, and of the coding against it.
 *
 * @param loss the share of packets that a receiver loses
 * @param burst how many are lost in a row
 * @param compress whether objects air as gzip where that saves a packet
 * @param givenFec empty to let it follow the loss
 * @param pinConfidence the least share of receivers that must get a pinned object within its limit
 */
public record LinkSettings(double loss, int burst, boolean compress, Optional<Fec> givenFec, double pinConfidence) {
    public static final LinkSettings NONE = new LinkSettings(0, 1, false, Optional.empty(), 0.99);

    /** The forward error correction. */
    public enum Fec {
        RAPTORQ,
        NONE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Fec fec() {
        return givenFec.orElse(loss > 0 ? Fec.RAPTORQ : Fec.NONE);
    }

    /** Whether plans carry a link. Otherwise one packet airs in each slot, and none is expected to be lost. */
    public boolean isStated() {
        return loss > 0 || compress || fec() == Fec.RAPTORQ;
    }
}
