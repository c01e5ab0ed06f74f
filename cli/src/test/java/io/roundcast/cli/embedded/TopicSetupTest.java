package io.roundcast.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.registry.RegistrySerdes;
import io.roundcast.schemas.topics.TopicReader;
import io.roundcast.schemas.topics.TopicSetup;
import io.roundcast.schemas.topics.TopicSpec;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a broker like a shared one: with a login, access rights and a policy for topics. */
class TopicSetupTest {
    private static final String HOST = "127.0.0.1";
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static KafkaRaftServer broker;
    private static String open;
    private static String guarded;
    private static Admin admin;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        TestCluster.quietKafka();
        EmbeddedBroker.start(folder, HOST, 0).close();
        String controller;
        try (ServerSocket first = Ports.reserve(HOST, 0, "");
                ServerSocket second = Ports.reserve(HOST, 0, "");
                ServerSocket third = Ports.reserve(HOST, 0, "")) {
            open = HOST + ":" + first.getLocalPort();
            guarded = HOST + ":" + second.getLocalPort();
            controller = HOST + ":" + third.getLocalPort();
        }
        Map<String, String> settings = BrokerSettings.of(folder.resolve("logs"), open, open, controller);
        settings.merge("listeners", ",SASL_PLAINTEXT://" + guarded, String::concat);
        settings.merge("advertised.listeners", ",SASL_PLAINTEXT://" + guarded, String::concat);
        settings.put(
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("listener.name.sasl_plaintext.plain.sasl.jaas.config", PLAIN + "user_guest=\"right\";");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:ANONYMOUS");
        settings.put("create.topic.policy.class.name", NoSmallSegments.class.getName());
        broker = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        broker.startup();
        admin = Admin.create(Map.of("bootstrap.servers", open));
    }

    @AfterAll
    static void stop() {
        admin.close();
        broker.shutdown();
        broker.awaitShutdown();
    }

    @Test
    void racingServicesCreateWhatIsMissingAndLeaveTheRest() throws Exception {
        admin.createTopics(List.of(new NewTopic("race.areas", 5, (short) 1)))
                .all()
                .get();

        var rival = CompletableFuture.runAsync(() -> ensure(asOwner("race.")));
        ensure(asOwner("race."));
        rival.get();

        var topics = admin.describeTopics(List.of("race.areas", "race.cycles")).topicNameValues();
        assertThat(topics.get("race.areas").get().partitions()).hasSize(5);
        assertThat(topics.get("race.cycles").get().partitions()).hasSize(2);
        assertThat(setting("race.areas", "cleanup.policy")).isEqualTo("delete");
        assertThat(setting("race.cycles", "cleanup.policy")).isEqualTo("compact");
        assertThat(setting("race.cycles", "segment.ms")).isEqualTo("60000");
        assertThat(setting("race.requests", "retention.ms")).isEqualTo("7200000");
        assertThat(setting("race.requests", "message.timestamp.type")).isEqualTo("LogAppendTime");
    }

    @Test
    void whereAPolicyForbidsSmallSegmentsTheTopicsGoWithout() throws Exception {
        ensure(asOwner("strict."));

        assertThat(setting("strict.cycles", "cleanup.policy")).isEqualTo("compact");
        assertThat(setting("strict.cycles", "segment.ms")).isNotEqualTo("60000");
    }

    @Test
    void aPolicyCostsOnlyTheTuningThatItForbids() throws Exception {
        ensure("strict.copies", Map.of("min.insync.replicas", "2"), Map.of("segment.ms", "60000", "flush.ms", "7"));

        assertThat(setting("strict.copies", "min.insync.replicas")).isEqualTo("2");
        assertThat(setting("strict.copies", "flush.ms")).isEqualTo("7");
    }

    @Test
    void threeCopiesNeedTwoInSync() {
        assertThat(TopicSetup.specsOf(asOwner(""), 1, Optional.of((short) 3), Duration.ofHours(1)))
                .allSatisfy(topic -> assertThat(topic.needed()).containsEntry("min.insync.replicas", "2"));
    }

    @Test
    void aNeededSettingThatIsForbiddenIsNamedUnlessItIsTheDefault() throws Exception {
        assertThatThrownBy(() ->
                        ensure("fixed.two", Map.of("cleanup.policy", "compact", "min.insync.replicas", "2"), Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("fixed.two: it needs min.insync.replicas=2, which the cluster's policy forbids");

        ensure("fixed.one", Map.of("cleanup.policy", "compact", "min.insync.replicas", "1"), Map.of());
        assertThat(setting("fixed.one", "cleanup.policy")).isEqualTo("compact");
    }

    @Test
    void aUserWhoMayNotCreateTopicsGoesOnOnceTheyExist() throws Exception {
        Cluster guest = asGuest("rights.", "password=\"right\";");
        assertThatThrownBy(() -> ensure(guest))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("did not create the topic rights.requests: this user may not");

        ensure(asOwner("rights."));
        admin.createAcls(List.of(new AclBinding(
                        new ResourcePattern(ResourceType.TOPIC, "rights.", PatternType.PREFIXED),
                        new AccessControlEntry("User:guest", "*", AclOperation.READ, AclPermissionType.ALLOW))))
                .all()
                .get();
        await().ignoreException(BadInputException.class).untilAsserted(() -> ensure(guest));
    }

    @Test
    void aFailedLoginIsExplainedWithoutThePassword() {
        Cluster wrong = asGuest("login.", "password=\"hunter2\";");
        assertThatThrownBy(() -> ensure(wrong)).hasMessageContaining(guarded + " refused the login");
        try (var reader = new TopicReader<>(wrong, Topic.CYCLES)) {
            assertThatThrownBy(() -> await().pollInSameThread()
                            .until(() -> !reader.poll(Duration.ZERO).isEmpty()))
                    .hasMessageContaining("refused the login");
        }

        assertThatThrownBy(() -> ensure(asGuest("login.", "password=my hunter2;")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("sasl.jaas.config")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void moreReplicasThanBrokersAreRefused() {
        assertThatThrownBy(() -> TopicSetup.ensure(asOwner("wide."), 1, Optional.of((short) 3), Duration.ofHours(1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("wide.requests", "replication factor");
    }

    @Test
    void aClusterThatDoesNotAnswerIsNamed() throws IOException {
        try (ServerSocket silent = Ports.reserve(HOST, 0, "")) {
            String address = HOST + ":" + silent.getLocalPort();

            assertThatThrownBy(() -> ensure(cluster("none.", Map.of("bootstrap.servers", address))))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("Kafka at " + address + " cannot be reached");
        }
    }

    private static void ensure(Cluster cluster) {
        TopicSetup.ensure(cluster, 2, Optional.empty(), Duration.ofHours(2));
    }

    private static void ensure(String topic, Map<String, String> needed, Map<String, String> tuning) {
        TopicSetup.ensure(
                Map.of("bootstrap.servers", open), List.of(new TopicSpec(topic, 1, Optional.empty(), needed, tuning)));
    }

    private static String setting(String topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(name)
                .value();
    }

    private static Cluster asOwner(String prefix) {
        return cluster(prefix, Map.of("bootstrap.servers", open));
    }

    private static Cluster asGuest(String prefix, String password) {
        return cluster(
                prefix,
                Map.of(
                        "bootstrap.servers",
                        guarded,
                        "security.protocol",
                        "SASL_PLAINTEXT",
                        "sasl.mechanism",
                        "PLAIN",
                        "sasl.jaas.config",
                        PLAIN + "username=\"guest\" " + password));
    }

    private static Cluster cluster(String prefix, Map<String, String> properties) {
        return new Cluster(properties, prefix, new RegistrySerdes(Map.of("schema.registry.url", "http://" + HOST)));
    }

    public static final class NoSmallSegments implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            if (request.topic().startsWith("strict.") && request.configs().containsKey("segment.ms")) {
                throw new PolicyViolationException("segment.ms is not yours to set");
            }
            if (request.topic().startsWith("fixed.") && request.configs().containsKey("min.insync.replicas")) {
                throw new PolicyViolationException("not allowed");
            }
        }

        @Override
        public void configure(Map<String, ?> unused) {}

        @Override
        public void close() {}
    }
}
