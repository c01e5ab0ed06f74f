package io.roundcast.cli.config;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The cluster to use, and how to make topics on it.
 *
 * @param bootstrapServers a real cluster; empty for the embedded broker
 * @param embedded where the embedded broker listens
 * @param replicationFactor empty for the cluster's own default
 * @param retention how long requests and dead letters are kept
 * @param properties for every Kafka client; they may hold secrets
 */
public record KafkaSettings(
        Optional<String> bootstrapServers,
        Endpoint embedded,
        String topicPrefix,
        int partitions,
        Optional<Short> replicationFactor,
        Duration retention,
        Map<String, String> properties) {

    static KafkaSettings read(Setting kafka) {
        kafka.allowing(
                "bootstrapServers",
                "host",
                "port",
                "topicPrefix",
                "partitions",
                "replicationFactor",
                "retention",
                "properties");
        Setting servers = kafka.get("bootstrapServers");
        Setting named = servers.isPresent() ? servers : kafka.get("properties").get("bootstrap.servers");
        return new KafkaSettings(
                Optional.of(String.join(",", named.listOr(List.of(), KafkaSettings::servers)))
                        .filter(list -> !list.isEmpty()),
                Endpoint.read(kafka, 9092),
                kafka.get("topicPrefix").or("roundcast.", KafkaSettings::prefix),
                // On the embedded broker more partitions spread nothing, and each adds to a restart.
                kafka.get("partitions").or(named.isPresent() ? 4 : 2, text -> Quantities.whole(text, 1, 10_000)),
                kafka.get("replicationFactor").optional(text -> (short) Quantities.whole(text, 1, 100)),
                kafka.get("retention").or(Duration.ofDays(1), Quantities::duration),
                kafka.get("properties").texts());
    }

    /** The properties of a client of the given servers. */
    public Map<String, String> propertiesFor(String servers) {
        Map<String, String> all = new HashMap<>(properties);
        all.put("bootstrap.servers", servers);
        return all;
    }

    private static String servers(String text) {
        if (!Arrays.stream(text.split(",", -1))
                .allMatch(server -> server.strip().matches("\\S+:\\d{1,5}"))) {
            throw Quantities.refusal(text, "host:port, or several with commas between");
        }
        return text;
    }

    private static String prefix(String text) {
        if (!text.matches("[A-Za-z0-9._-]{0,100}")) {
            throw Quantities.refusal(text, "at most 100 letters, digits, dots, hyphens and underscores");
        }
        return text;
    }

    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers.orElse(embedded.address());
    }
}
