package io.roundcast.topology.pipeline;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.plans.PlanChunks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Publishes every kind of plan. It gives the plan its area's next version, splits it into chunks, deletes the chunks
 * that the last version had beyond them, and keeps a copy, all in the stream's one transaction.
 */
public final class PlanPublisher {
    /** Time for a plan to be committed and read before it takes effect, so that all its readers can switch together. */
    public static final Duration LEAD = Duration.ofSeconds(1);

    /** Every processor that publishes declares this one store. They then share a task, and can read each other's plans. */
    public static final StoreBuilder<?> STORE =
            Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore("plans"), Serdes.String(), Serdes.ByteArray());

    /** What was last published for an area on a topic. */
    public record Edition(long version, int chunks, Instant publishedAt) {
        private static final Codec<Edition> CODEC = new Codec<>(
                (edition, out) -> {
                    out.writeLong(edition.version);
                    out.writeInt(edition.chunks);
                    out.writeLong(edition.publishedAt.toEpochMilli());
                },
                in -> new Edition(in.readLong(), in.readInt(), Instant.ofEpochMilli(in.readLong())));
    }

    private final ProcessorContext<String, Outgoing> context;
    private final KeyValueStore<String, byte[]> store;
    private final Wire wire;

    public PlanPublisher(ProcessorContext<String, Outgoing> context, Wire wire) {
        this.context = context;
        this.store = context.getStateStore(STORE.name());
        this.wire = wire;
    }

    /** The plans of one area. */
    public Plans of(String area) {
        return new Plans() {
            @Override
            public <T extends SpecificRecord> void publish(Topic<T> topic, T plan) {
                PlanPublisher.this.publish(topic, area, plan);
            }

            @Override
            public <T extends SpecificRecord> Optional<T> standing(Topic<T> topic) {
                return PlanPublisher.this.standing(topic, area);
            }

            @Override
            public long version(Topic<?> topic) {
                return edition(topic, area).map(Edition::version).orElse(0L);
            }
        };
    }

    /** Publishes a plan, setting the area, version and time in its header. */
    public <T extends SpecificRecord> void publish(Topic<T> topic, String area, T plan) {
        Optional<Edition> last = edition(topic, area);
        Instant now = Instant.ofEpochMilli(context.currentSystemTimeMs());
        PlanHeader header = PlanChunks.headerOf(plan);
        header.setArea(area);
        header.setVersion(last.map(Edition::version).orElse(0L) + 1);
        header.setEffectiveAt(now.plus(LEAD));
        List<T> chunks = PlanChunks.split(plan, PlanChunks.DEFAULT_BYTES);
        int lastChunks = last.map(Edition::chunks).orElse(0);
        for (int index = 0; index < Math.max(chunks.size(), lastChunks); index++) {
            byte[] value = index < chunks.size() ? wire.encode(topic, chunks.get(index)) : null;
            store.put(chunkKey(topic, area, index), value);
            context.forward(new Record<>(
                    PlanChunks.key(area, index), new Outgoing(wire.nameOf(topic), area, value), now.toEpochMilli()));
        }
        store.put(editionKey(topic, area), Edition.CODEC.encode(new Edition(header.getVersion(), chunks.size(), now)));
    }

    public Optional<Edition> edition(Topic<?> topic, String area) {
        return Optional.ofNullable(store.get(editionKey(topic, area))).map(Edition.CODEC::decode);
    }

    /** The plan that stands; empty before the first, and when the registry no longer knows its schema. */
    public <T extends SpecificRecord> Optional<T> standing(Topic<T> topic, String area) {
        try {
            return edition(topic, area)
                    .map(edition -> PlanChunks.join(IntStream.range(0, edition.chunks())
                            .mapToObj(index ->
                                    wire.decode(topic, new RecordHeaders(), store.get(chunkKey(topic, area, index))))
                            .toList()));
        } catch (SerializationException unreadable) {
            return Optional.empty();
        }
    }

    private static String editionKey(Topic<?> topic, String area) {
        return topic.name() + "/" + area;
    }

    private static String chunkKey(Topic<?> topic, String area, int index) {
        return topic.name() + "/" + PlanChunks.key(area, index);
    }
}
