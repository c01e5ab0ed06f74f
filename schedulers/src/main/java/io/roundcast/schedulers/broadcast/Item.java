package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Objects;

/**
 * Something to broadcast, one packet a slot.
 *
 * @param cost the price of airing one packet, in slots of mean wait
 * @param longestGapSlots the most slots from one airing of a packet to its next, or {@link #NO_GAP_LIMIT}
 */
public record Item(String id, int packets, double cost, int longestGapSlots) {
    public static final int NO_GAP_LIMIT = Integer.MAX_VALUE;

    private static final double HIGHEST_COST = 1e18;

    public Item {
        Objects.requireNonNull(id, "id");
        if (packets < 1) {
            throw new InvalidProblemException("packets", "must be at least 1, not " + packets);
        }
        if (!(cost >= 0 && cost <= HIGHEST_COST)) {
            throw new InvalidProblemException("cost", "must be from 0 to 1e18, not " + cost);
        }
        if (longestGapSlots < 1) {
            throw new InvalidProblemException("longestGapSlots", "must be at least 1, not " + longestGapSlots);
        }
    }

    /** An item that airs for free and has no gap limit. */
    public Item(String id, int packets) {
        this(id, packets, 0, NO_GAP_LIMIT);
    }

    public boolean hasGapLimit() {
        return longestGapSlots != NO_GAP_LIMIT;
    }
}
