package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.InvalidProblemException;

/** A reading that waits at a node. One that is at the sink has arrived already. */
public record Item(String id, String node, String dataClass, double weight) {
    private static final double HEAVIEST = 1e18;

    public Item {
        if (!(weight >= 0 && weight <= HEAVIEST)) {
            throw new InvalidProblemException("weight", "must be from 0 to 1e18 for item '" + id + "', not " + weight);
        }
    }
}
