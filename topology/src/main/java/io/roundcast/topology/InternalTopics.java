package io.roundcast.topology;

import io.roundcast.schemas.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** The topics that Kafka Streams keeps for the pipelines. */
final class InternalTopics {
    private InternalTopics() {}

    /** The configuration under which the topology's internal topics can be made and used on this cluster. */
    static StreamsConfig prepare(Cluster cluster, StreamsSettings settings, Topology topology, int partitions)
            throws IOException, InterruptedException {
        return settings.config(cluster);
    }

    /** The count that the state was laid out with. It outranks the setting, since areas cannot change partition. */
    static OptionalInt partitionsInUse(Cluster cluster) throws InterruptedException {
        String topic = StreamsSettings.applicationId(cluster) + "-popularity-changelog";
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of(), Map.of()))) {
            Map<String, TopicDescription> found =
                    admin.describeTopics(List.of(topic)).allTopicNames().get();
            return found.values().stream()
                    .mapToInt(description -> description.partitions().size())
                    .findFirst();
        } catch (ExecutionException fault) {
            if (fault.getCause() instanceof UnknownTopicOrPartitionException) {
                return OptionalInt.empty();
            }
            throw new KafkaException("cannot look up the topic " + topic, fault.getCause());
        }
    }
}
