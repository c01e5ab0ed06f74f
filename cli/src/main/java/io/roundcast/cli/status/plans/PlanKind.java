package io.roundcast.cli.status.plans;

import io.roundcast.schemas.Topic;
import io.roundcast.topology.carousel.Area;
import org.apache.avro.specific.SpecificRecord;

/** What operators see of one planner's plans in one area. Each method is called at most once for a version. */
interface PlanKind<T extends SpecificRecord> {
    /** Its name is also the route: {@code /api/areas/{area}/NAME}. */
    Topic<T> topic();

    /** Takes each version in turn, for what must outlast it. */
    default void remember(T plan) {}

    /** Labels must come from the area's settings or a fixed list, never from the plan alone. */
    void measure(Area area, T plan, Readings readings);

    /** Chooses what the status page gets. Left alone, that is the start of each array. */
    default void trim(T plan, Excerpt excerpt) {}
}
