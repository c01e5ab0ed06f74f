package io.roundcast.cli.demo;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Placement;
import java.util.List;

/** A small area that shows one more planner of placements. It speaks once, so as not to drown the main story. */
abstract class SideScene implements Scene<Placement> {
    private boolean told;

    @Override
    public abstract String area();

    /** What a placement achieves, in a few words. */
    abstract String describe(Placement plan);

    @Override
    public final Topic<Placement> topic() {
        return Topic.PLACEMENTS;
    }

    @Override
    public final List<String> see(Placement plan) {
        if (told || plan.getHoldings().isEmpty()) {
            return List.of();
        }
        told = true;
        return List.of(summary(plan));
    }

    @Override
    public final String summary(Placement latest) {
        return "Area " + area() + " (" + latest.getPlanner() + "): " + describe(latest);
    }
}
