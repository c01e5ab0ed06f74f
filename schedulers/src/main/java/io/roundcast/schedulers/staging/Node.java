package io.roundcast.schedulers.staging;

import java.util.Optional;

/**
 * A place that stores items.
 *
 * @param position a node without one has no neighbours to occupy
 */
public record Node(String id, long capacity, Optional<Point> position) {
    public Node {
        Require.notNegative("capacity", capacity);
    }

    public Node(String id, long capacity) {
        this(id, capacity, Optional.empty());
    }
}
