package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Position;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.pipeline.Rejection;
import org.jspecify.annotations.Nullable;

/** Positions on an area's plane. */
final class Places {
    private Places() {}

    static void check(String field, @Nullable Position position) throws Rejection {
        if (position != null && !(Math.abs(position.getX()) <= 1e12 && Math.abs(position.getY()) <= 1e12)) {
            throw Fields.refusal(field, "x and y must be numbers from -1e12 to 1e12");
        }
    }

    static double distance(Position one, Position other) {
        return Math.hypot(one.getX() - other.getX(), one.getY() - other.getY());
    }
}
