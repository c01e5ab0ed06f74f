package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * Virtual occupation (2.7.2), which spreads items out to ease congestion.
 *
 * @param share of an item's size that it also blocks, for other sources, on each neighbour of its node
 * @param hop the distance within which nodes are neighbours
 */
public record Occupation(double share, double hop) {
    public static final Occupation NONE = new Occupation(0, 0);

    public Occupation {
        Require.share("occupation", share);
        if (!(hop >= 0)) {
            throw new InvalidProblemException("hop", "must be at least 0, not " + hop);
        }
    }

    boolean areNeighbours(Node one, Node other) {
        return one.position().isPresent()
                && other.position().isPresent()
                && one.position().get().distanceTo(other.position().get()) <= hop
                && !one.id().equals(other.id());
    }
}
