package io.roundcast.topology.facts;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The whole of a pipeline's {@link Planning} where its facts are in registers, and a plan goes out whenever it differs from the last. */
public final class RegisterPlanning<P extends SpecificRecord> implements Planning {
    /** The part that differs between such pipelines. Every method is called on the stream thread. */
    public interface Reviewer<P> {
        /** Each is offered every fact. */
        List<Register<?>> registers();

        /** Copies what a review needs. The callable runs on another thread, and must change neither the desk nor the standing plan. */
        Callable<P> prepare(Optional<P> standing, Instant now);

        /** Looks at a fact that has been kept. A rejection makes a dead letter, but leaves it so. */
        default void check(Statements.Statement kept) throws Rejection {}

        /** When the clock alone calls for the review after one that began at this time. */
        default Instant nextReview(Instant began) {
            return Instant.MAX;
        }

        /** Retires what has lapsed, and says whether that calls for a review. Called about once a minute. */
        default boolean tidy(long nowMillis) {
            return false;
        }
    }

    private static final Duration RETRY = Duration.ofMinutes(1);

    private final Standing<P> standing;
    private final Duration interval;
    private final Reviewer<P> reviewer;
    private boolean changed;
    private Instant nextReview = Instant.MAX;

    public RegisterPlanning(Desk desk, Topic<P> topic, Duration interval, Reviewer<P> reviewer) {
        this.standing = new Standing<>(desk.plans(), topic);
        this.interval = interval;
        this.reviewer = reviewer;
        this.changed = standing.exists() || reviewer.registers().stream().anyMatch(register -> !register.isEmpty());
    }

    @Override
    public void take(Statements.Statement statement) throws Rejection {
        for (Register<?> register : reviewer.registers()) {
            if (register.take(statement)) {
                changed = true;
                reviewer.check(statement);
            }
        }
    }

    @Override
    public boolean isDue(long nowMillis) {
        return changed || !Instant.ofEpochMilli(nowMillis).isBefore(nextReview);
    }

    @Override
    public Duration interval() {
        return interval;
    }

    @Override
    public Callable<Outcome> prepare(long nowMillis) {
        Instant began = Instant.ofEpochMilli(nowMillis);
        changed = false;
        nextReview = began.plus(RETRY);
        Optional<P> old = standing.get();
        Callable<P> review = reviewer.prepare(old, began);
        return () -> {
            P fresh = review.call();
            boolean differs = old.isEmpty() || !contentOf(old.get()).equals(contentOf(fresh));
            return endMillis -> {
                nextReview = reviewer.nextReview(began);
                if (differs) {
                    standing.publish(fresh);
                }
            };
        };
    }

    @Override
    public void tidy(long nowMillis) {
        changed |= reviewer.tidy(nowMillis);
        reviewer.registers().forEach(register -> register.forget(nowMillis));
    }

    /** All but what publishing sets. */
    private static List<@Nullable Object> contentOf(SpecificRecord plan) {
        List<@Nullable Object> content = new ArrayList<>();
        for (Schema.Field field : plan.getSchema().getFields()) {
            Object value = plan.get(field.pos());
            content.add(value instanceof PlanHeader header ? List.of(header.getAlgorithm(), header.getValue()) : value);
        }
        return content;
    }
}
