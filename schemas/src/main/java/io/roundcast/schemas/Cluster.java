package io.roundcast.schemas;

import static org.apache.kafka.clients.consumer.ConsumerConfig.GROUP_PROTOCOL_CONFIG;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;

/**
 * All that a client needs to reach Roundcast's topics.
 *
 * @param properties Kafka properties for every client, {@code bootstrap.servers} among them; they may hold secrets
 * @param topicPrefix what each topic's name starts with
 * @param serdes the serdes for the topics' values
 */
public record Cluster(Map<String, String> properties, String topicPrefix, ValueSerdes serdes) {
    public Cluster {
        properties = Map.copyOf(properties);
    }

    /** The name that the brokers know the topic by. */
    public String nameOf(Topic<?> topic) {
        return topicPrefix + topic.name();
    }

    public <T extends SpecificRecord> Serde<T> serdeOf(Topic<T> topic) {
        return serdes.of(topic.type());
    }

    /**
     * A client's configuration: its {@code defaults}, then the operator's properties, then what it {@code requires}. The
     * operator's {@code group.protocol=streams} is left out, since every client but Kafka Streams refuses it.
     */
    public Map<String, Object> clientConfig(Map<String, ?> defaults, Map<String, ?> requires) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(properties);
        if ("streams"
                .equalsIgnoreCase(
                        properties.getOrDefault(GROUP_PROTOCOL_CONFIG, "").strip())) {
            config.remove(GROUP_PROTOCOL_CONFIG);
        }
        config.putAll(requires);
        return config;
    }

    @Override
    public String toString() {
        return "Kafka at " + properties.get("bootstrap.servers");
    }
}
