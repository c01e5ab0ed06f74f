package io.roundcast.cli.status.plans;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.topology.carousel.Area;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The latest plan of one kind in one area, with its gauges, and its excerpt once that has been asked for. */
final class StandingPlan<T extends SpecificRecord> {
    private final PlanKind<T> kind;
    private final Area area;
    private final PlanGauges gauges;
    private @Nullable T plan;
    private @Nullable JsonNode excerpt;

    StandingPlan(PlanKind<T> kind, Area area, MeterRegistry meters) {
        this.kind = kind;
        this.area = area;
        this.gauges = new PlanGauges(meters);
    }

    /** Passes over a plan of another kind. */
    synchronized void offer(SpecificRecord next) {
        if (kind.topic().type().isInstance(next)) {
            T taken = kind.topic().type().cast(next);
            plan = taken;
            excerpt = null;
            kind.remember(taken);
            gauges.show(measure(taken));
        }
    }

    synchronized Optional<T> plan() {
        return Optional.ofNullable(plan);
    }

    synchronized Optional<JsonNode> excerpt() {
        if (excerpt == null && plan != null) {
            Excerpt trimmed = new Excerpt(plan);
            kind.trim(plan, trimmed);
            excerpt = trimmed.toJson();
        }
        return Optional.ofNullable(excerpt);
    }

    private Readings measure(T taken) {
        Readings readings = new Readings(area.name());
        PlanHeader header = PlanChunks.headerOf(taken);
        Readings planner = readings.labelled("topic", kind.topic().name());
        planner.add("planner.version", "The standing plan's version", header.getVersion());
        planner.add("planner.value", "What it reaches, in the unit of its problem", header.getValue());
        planner.add("planner.bound", "What no plan can beat", header.getBound());
        kind.measure(area, taken, readings);
        return readings;
    }
}
