package io.roundcast.topology.facts;

import io.roundcast.schemas.Topic;
import io.roundcast.topology.pipeline.Plans;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** An area's standing plan on one topic. It is read when first needed, since that takes the registry, and then kept. */
public final class Standing<P extends SpecificRecord> {
    private final Plans plans;
    private final Topic<P> topic;
    private @Nullable P plan;

    public Standing(Plans plans, Topic<P> topic) {
        this.plans = plans;
        this.topic = topic;
    }

    /** Needs no registry. */
    public boolean exists() {
        return plans.version(topic) > 0;
    }

    public Optional<P> get() {
        if (plan == null) {
            plan = plans.standing(topic).orElse(null);
        }
        return Optional.ofNullable(plan);
    }

    public void publish(P next) {
        plans.publish(topic, next);
        plan = next;
    }
}
