package io.roundcast.schemas.plans;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.topics.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** Follows plan topics: first the current plan of each area, then every new one, and never part of a plan. */
public final class PlanReader<T extends SpecificRecord> implements AutoCloseable {
    private record Series(Class<?> type, String area) {}

    private final TopicReader<T> chunks;
    private final Map<Class<?>, PlanAssembler<T>> assemblers = new HashMap<>();
    private final Map<Series, T> latest = new LinkedHashMap<>();

    public PlanReader(Cluster cluster, Topic<T> topic) {
        this(cluster, List.of(topic));
    }

    /** Follows several topics with one consumer. A plan's type tells its topic, so no two may share one. */
    public PlanReader(Cluster cluster, List<? extends Topic<? extends T>> topics) {
        for (Topic<? extends T> topic : topics) {
            if (assemblers.put(topic.type(), new PlanAssembler<>()) != null) {
                throw new IllegalArgumentException(topic.name() + " shares its type with another topic");
            }
        }
        chunks = new TopicReader<>(cluster, topics);
    }

    /** The plans completed since the last call. While the reader catches up it returns none, then the latest only. */
    public List<T> poll(Duration timeout) {
        boolean catchingUp = !chunks.caughtUp();
        List<T> plans = new ArrayList<>();
        for (TopicReader.Entry<T> entry : chunks.poll(timeout)) {
            T chunk = entry.value();
            if (chunk != null) {
                Objects.requireNonNull(assemblers.get(chunk.getClass()))
                        .add(chunk)
                        .ifPresent(catchingUp ? this::remember : plans::add);
            }
        }
        if (catchingUp && chunks.caughtUp()) {
            plans.addAll(latest.values());
            latest.clear();
        }
        return plans;
    }

    /** Whether the plans that stood when this reader was made have been returned. */
    public boolean caughtUp() {
        return chunks.caughtUp();
    }

    private void remember(T plan) {
        latest.put(new Series(plan.getClass(), PlanChunks.headerOf(plan).getArea()), plan);
    }

    @Override
    public void close() {
        chunks.close();
    }
}
