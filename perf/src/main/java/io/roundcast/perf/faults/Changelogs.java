package io.roundcast.perf.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.perf.cluster.RawReader;
import io.roundcast.perf.cluster.Rig;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/** Has the brokers remove the tombstones that the changelogs get from the moment that this is made. */
final class Changelogs implements AutoCloseable {
    private static final String POPULARITY = "roundcast-popularity-changelog";
    private static final String FACTS = "roundcast-facts-changelog";
    private static final List<String> TOPICS = List.of(POPULARITY, FACTS, "roundcast-visits-changelog");
    private static final Map<String, String> SHORT_RETENTION = Map.of(TopicConfig.DELETE_RETENTION_MS_CONFIG, "1000");
    private static final Map<String, String> EAGER_CLEANING = Map.of(
            TopicConfig.SEGMENT_MS_CONFIG, "1000",
            TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG, "0",
            TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, "0");

    private final Rig rig;
    private final Map<ConfigResource, Config> original;
    private final RawReader reader;
    private final Map<TopicPartition, Long> starts;

    Changelogs(Rig rig) throws ExecutionException, InterruptedException {
        this.rig = rig;
        original = rig.admin()
                .describeConfigs(TOPICS.stream()
                        .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                        .toList())
                .all()
                .get();
        reader = new RawReader(rig.cluster());
        starts = reader.ends(TOPICS.stream()
                .flatMap(topic -> reader.partitionsOf(topic).stream())
                .toList());
    }

    /**
     * Waits until the steady area has had tombstones among its tallies and its facts, and then until all tombstones up
     * to that moment are gone. The retention stays short, for an instance that starts to find.
     */
    void awaitTombstonesRemoved() throws Exception {
        Map<TopicPartition, Long> ends = new HashMap<>(starts);
        Set<String> without = new HashSet<>(List.of(POPULARITY, FACTS));
        rig.await(() -> {
            Map<TopicPartition, Long> next = reader.ends(ends.keySet());
            tombstones(ends, next).stream()
                    .filter(tombstone -> new String(tombstone.key(), UTF_8).contains(Site.STEADY))
                    .forEach(tombstone -> without.remove(tombstone.topic()));
            ends.putAll(next);
            return without.stream().findFirst().map(topic -> topic + " gets no tombstone");
        });
        set(SHORT_RETENTION);
        set(EAGER_CLEANING);
        rig.await(() -> tombstones(starts, ends).stream()
                .findFirst()
                .map(left -> left.topic() + " keeps a tombstone at offset " + left.offset()));
        restore(EAGER_CLEANING.keySet());
    }

    void restoreRetention() throws ExecutionException, InterruptedException {
        restore(SHORT_RETENTION.keySet());
    }

    @Override
    public void close() {
        reader.close();
    }

    private List<ConsumerRecord<byte[], byte[]>> tombstones(
            Map<TopicPartition, Long> from, Map<TopicPartition, Long> to) {
        return reader.read(from, to).stream()
                .filter(record -> record.value() == null)
                .toList();
    }

    private void set(Map<String, String> settings) throws ExecutionException, InterruptedException {
        List<AlterConfigOp> changes = new ArrayList<>();
        settings.forEach(
                (key, value) -> changes.add(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET)));
        Map<ConfigResource, Collection<AlterConfigOp>> byTopic = new HashMap<>();
        original.keySet().forEach(topic -> byTopic.put(topic, changes));
        rig.admin().incrementalAlterConfigs(byTopic).all().get();
    }

    private void restore(Set<String> keys) throws ExecutionException, InterruptedException {
        Map<ConfigResource, Collection<AlterConfigOp>> byTopic = new HashMap<>();
        original.forEach((topic, config) -> byTopic.put(
                topic,
                keys.stream()
                        .map(key -> new AlterConfigOp(config.get(key), AlterConfigOp.OpType.SET))
                        .toList()));
        rig.admin().incrementalAlterConfigs(byTopic).all().get();
    }
}
