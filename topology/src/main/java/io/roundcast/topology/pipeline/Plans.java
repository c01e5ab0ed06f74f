package io.roundcast.topology.pipeline;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.PlanHeader;
import java.time.Instant;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One area's published plans, of every pipeline. */
public interface Plans {
    /** Publishes a plan, setting the area, version and time in its header. */
    <T extends SpecificRecord> void publish(Topic<T> topic, T plan);

    <T extends SpecificRecord> Optional<T> standing(Topic<T> topic);

    /** The standing plan's version, or 0. Much cheaper than reading the plan. */
    long version(Topic<?> topic);

    /** A header for {@link #publish} to complete. */
    static PlanHeader header(String algorithm, double value, @Nullable Double bound) {
        return new PlanHeader("", 0L, Instant.EPOCH, algorithm, value, bound, 0, 1);
    }
}
