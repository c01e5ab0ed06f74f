package io.roundcast.topology;

import io.roundcast.schemas.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How long the changelogs keep a tombstone. The cluster is asked, since an operator or a policy may have set any value. */
final class TombstoneRetention {
    private static final Logger LOG = LoggerFactory.getLogger(TombstoneRetention.class);

    private TombstoneRetention() {}

    /** The shortest among the changelogs; zero where there are none yet, or the cluster does not tell. */
    static Duration of(Cluster cluster) throws InterruptedException {
        String prefix = StreamsSettings.applicationId(cluster) + "-";
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            List<ConfigResource> changelogs = admin.listTopics().names().get().stream()
                    .filter(topic -> topic.startsWith(prefix) && topic.endsWith("-changelog"))
                    .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                    .toList();
            return Duration.ofMillis(admin.describeConfigs(changelogs).all().get().values().stream()
                    .map(config -> config.get(TopicConfig.DELETE_RETENTION_MS_CONFIG))
                    .mapToLong(TombstoneRetention::millis)
                    .min()
                    .orElse(0));
        } catch (ExecutionException refused) {
            LOG.debug("The changelogs' retention is unknown, so local stores are rebuilt", refused);
            return Duration.ZERO;
        }
    }

    private static long millis(@Nullable ConfigEntry entry) {
        return entry == null || entry.value() == null ? 0 : Long.parseLong(entry.value());
    }
}
