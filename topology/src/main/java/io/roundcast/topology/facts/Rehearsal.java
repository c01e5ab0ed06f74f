package io.roundcast.topology.facts;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.pipeline.Plans;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** Runs a fact pipeline for one area in memory, on the caller's clock, so that offline commands plan as the service does. */
public final class Rehearsal {
    private final FactPipeline pipeline;
    private final Area area;
    private final Map<Topic<?>, SpecificRecord> published = new HashMap<>();
    private final Planning planning;
    private Instant now = Instant.EPOCH;

    public Rehearsal(FactPipeline pipeline, Area area) {
        this(pipeline, area, TallyTable.empty());
    }

    /** With the popularity that a log has shown, which may go on changing. */
    public Rehearsal(FactPipeline pipeline, Area area, TallyTable tallies) {
        this.pipeline = pipeline;
        this.area = area;
        this.planning = pipeline.open(new Desk(area, Shelf.NONE, new HeldPlans(), tallies))
                .orElseThrow(() -> new BadInputException(
                        "the area " + area.name() + " has no '" + pipeline.name() + "' section; add one"));
    }

    public <T extends SpecificRecord> void add(Topic<T> topic, T event, Instant now) throws Rejection {
        for (Source<?> source : pipeline.sources()) {
            if (source.topic().equals(topic)) {
                for (Statements.Statement statement : source.read(event, area, now.toEpochMilli())) {
                    planning.take(statement);
                }
            }
        }
    }

    /** Reviews the plan if the service would. */
    public void review(Instant now) {
        this.now = now;
        planning.tidy(now.toEpochMilli());
        if (!planning.isDue(now.toEpochMilli())) {
            return;
        }
        try {
            planning.prepare(now.toEpochMilli()).call().apply(now.toEpochMilli());
        } catch (InvalidProblemException refused) {
            throw new BadInputException(String.valueOf(refused.getMessage()), refused);
        } catch (RuntimeException fault) {
            throw fault;
        } catch (Exception fault) {
            throw new IllegalStateException(fault);
        }
    }

    public <P extends SpecificRecord> Optional<P> plan(Topic<P> topic) {
        return Optional.ofNullable(published.get(topic)).map(topic.type()::cast);
    }

    private final class HeldPlans implements Plans {
        @Override
        public <T extends SpecificRecord> void publish(Topic<T> topic, T plan) {
            PlanHeader header = PlanChunks.headerOf(plan);
            header.setArea(area.name());
            header.setVersion(version(topic) + 1);
            header.setEffectiveAt(now);
            published.put(topic, plan);
        }

        @Override
        public <T extends SpecificRecord> Optional<T> standing(Topic<T> topic) {
            return plan(topic);
        }

        @Override
        public long version(Topic<?> topic) {
            return plan(topic)
                    .map(plan -> PlanChunks.headerOf(plan).getVersion())
                    .orElse(0L);
        }
    }
}
