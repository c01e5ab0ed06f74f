package io.roundcast.topology.pipeline;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Why the fact pipelines' last solves failed, for each area. They write it to the store of plans, where the carousel
 * reads it for the area's status. Whether the status has it yet is stored too, since a crash may come in between.
 */
public final class Problems {
    private static final int MAX_CHARS = 2000;

    private record Entry(SortedMap<String, String> byPipeline, boolean published) {
        private static final Codec<Entry> CODEC = new Codec<>(
                (entry, out) -> {
                    out.writeInt(entry.byPipeline.size());
                    for (Map.Entry<String, String> problem : entry.byPipeline.entrySet()) {
                        out.writeString(problem.getKey());
                        out.writeString(problem.getValue());
                    }
                    out.writeBoolean(entry.published);
                },
                in -> {
                    SortedMap<String, String> byPipeline = new TreeMap<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        byPipeline.put(in.readString(), in.readString());
                    }
                    return new Entry(byPipeline, in.readBoolean());
                });
    }

    private final KeyValueStore<String, byte[]> store;

    public Problems(ProcessorContext<?, ?> context) {
        this.store = context.getStateStore(PlanPublisher.STORE.name());
    }

    /** The area's problems, by pipeline. */
    public SortedMap<String, String> of(String area) {
        return read(area).byPipeline();
    }

    /** Null says that the pipeline has none. */
    public void set(String area, String pipeline, @Nullable String problem) {
        SortedMap<String, String> byPipeline = of(area);
        String text = problem != null && problem.length() > MAX_CHARS ? problem.substring(0, MAX_CHARS) + "…" : problem;
        String earlier = text == null ? byPipeline.remove(pipeline) : byPipeline.put(pipeline, text);
        if (!Objects.equals(earlier, text)) {
            store.put(keyOf(area), Entry.CODEC.encode(new Entry(byPipeline, false)));
        }
    }

    /** Says whether they have changed since the last call, in which case the caller must publish the area's status. */
    public boolean takeChange(String area) {
        Entry entry = read(area);
        if (!entry.published()) {
            store.put(keyOf(area), Entry.CODEC.encode(new Entry(entry.byPipeline(), true)));
        }
        return !entry.published();
    }

    private Entry read(String area) {
        byte[] stored = store.get(keyOf(area));
        return stored == null ? new Entry(new TreeMap<>(), true) : Entry.CODEC.decode(stored);
    }

    private static String keyOf(String area) {
        return "problems/" + area;
    }
}
