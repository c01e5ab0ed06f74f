package io.roundcast.schemas.plans;

import io.roundcast.schemas.avro.PlanHeader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Takes the chunks of a plan topic in the order of their partitions, and gives out whole plans only. */
public final class PlanAssembler<T extends SpecificRecord> {
    private static final int MOST_CHUNKS = 10_000;

    private final Map<String, List<T>> unfinished = new HashMap<>();
    private final Map<String, PlanHeader> finished = new HashMap<>();

    /** The plan that this chunk completes, if it completes one that is newer than its area's last. */
    public Optional<T> add(T chunk) {
        PlanHeader header = PlanChunks.headerOf(chunk);
        String area = header.getArea();
        List<T> earlier = unfinished.remove(area);
        if (header.getChunk() == 0 && header.getChunks() > MOST_CHUNKS) {
            LoggerFactory.getLogger(PlanAssembler.class)
                    .warn(
                            "Plan {} is passed over, since it declares {} chunks and the limit is {}",
                            header.getVersion(),
                            header.getChunks(),
                            MOST_CHUNKS);
            return Optional.empty();
        }
        List<T> chunks = header.getChunk() == 0 ? new ArrayList<>() : earlier;
        // Compaction removes an old version's chunks one by one, so a late reader can meet a version with holes.
        if (chunks == null || !continues(chunks, header)) {
            return Optional.empty();
        }
        chunks.add(chunk);
        if (chunks.size() < header.getChunks()) {
            unfinished.put(area, chunks);
            return Optional.empty();
        }
        if (!isNewer(header, finished.get(area))) {
            return Optional.empty();
        }
        finished.put(area, header);
        return Optional.of(PlanChunks.join(chunks));
    }

    private boolean continues(List<T> chunks, PlanHeader next) {
        return next.getChunk() == chunks.size()
                && (chunks.isEmpty() || isSamePlan(PlanChunks.headerOf(chunks.get(0)), next));
    }

    private static boolean isSamePlan(PlanHeader first, PlanHeader next) {
        return first.getVersion() == next.getVersion() && first.getChunks() == next.getChunks();
    }

    /** The time decides too, so that a reader outlives a service whose state was wiped and whose versions restart. */
    private static boolean isNewer(PlanHeader next, @Nullable PlanHeader last) {
        return last == null
                || next.getVersion() > last.getVersion()
                || next.getEffectiveAt().isAfter(last.getEffectiveAt());
    }
}
