package io.roundcast.schemas.plans;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.topics.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

/** Follows a plan topic: first the current plan of each area, then every new one, and never part of a plan. */
public final class PlanReader<T extends SpecificRecord> implements AutoCloseable {
    private final TopicReader<T> chunks;
    private final PlanAssembler<T> assembler = new PlanAssembler<>();
    private final Map<String, T> latest = new LinkedHashMap<>();

    public PlanReader(Cluster cluster, Topic<T> topic) {
        chunks = new TopicReader<>(cluster, topic);
    }

    /** The plans completed since the last call. While the reader catches up it returns none, then the latest only. */
    public List<T> poll(Duration timeout) {
        boolean catchingUp = !chunks.caughtUp();
        List<T> plans = new ArrayList<>();
        for (TopicReader.Entry<T> entry : chunks.poll(timeout)) {
            T chunk = entry.value();
            if (chunk != null) {
                assembler.add(chunk).ifPresent(catchingUp ? this::remember : plans::add);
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
        latest.put(PlanChunks.headerOf(plan).getArea(), plan);
    }

    @Override
    public void close() {
        chunks.close();
    }
}
