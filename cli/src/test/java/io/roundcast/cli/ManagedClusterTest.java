package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flag;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.embedded.SecureBroker;
import io.roundcast.cli.service.Service;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a broker with ACLs and a topic policy. Each command logs in as the user of its own name. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(300)
class ManagedClusterTest {
    private static final String SCHEMAS = "_roundcast_schemas";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    static Path folder;

    private static SecureBroker broker;
    private static Admin admin;
    private static int registryPort;
    private static Path log;

    @BeforeAll
    static void start() throws Exception {
        broker = new SecureBroker(
                folder.resolve("broker"),
                List.of("owner", "run", "ship", "transmit", "send", "tail"),
                Map.of(
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:ANONYMOUS;User:owner",
                        "create.topic.policy.class.name", CloudPolicy.class.getName()));
        admin = Admin.create(Map.of("bootstrap.servers", broker.insideServers()));
        registryPort = Product.freePort();
        log = Files.writeString(folder.resolve("access.log"), new SampleLog().views(200, "/news/"));
    }

    @AfterAll
    static void stop() {
        admin.close();
        broker.close();
    }

    @Test
    @Order(1) // It must be the one to create the registry's topic.
    void underAPolicyEveryTopicGetsTheSmallestSegmentsAllowed() throws Exception {
        try (Service service = serviceOf(settings("cloud", "owner", Map.of()))) {
            awaitPlan(service);
        }

        for (String topic : List.of("cloud.cycles", "cloud.positions", "cloud-popularity-changelog")) {
            assertThat(setting(topic, "cleanup.policy")).isEqualTo("compact");
            assertThat(setting(topic, "segment.bytes")).isEqualTo("52428800");
        }
        assertThat(setting("cloud.cycles", "segment.ms")).isEqualTo("14400000");
        assertThat(setting("cloud-popularity-changelog", "delete.retention.ms")).isEqualTo("3600000");
        assertThat(setting("cloud-facts-repartition", "retention.ms")).isEqualTo("-1");
        assertThat(setting(SCHEMAS, "cleanup.policy")).isEqualTo("compact");
    }

    @ParameterizedTest
    @CsvSource({"classic, CLASSIC", "streams, STREAMS"})
    void thePrintedTopicsAndRightsSufficeUntilOneIsWithdrawn(String protocol, String groupType) throws Exception {
        Map<String, String> properties = Map.of("group.protocol", protocol);
        Path run = settings(protocol, "run", properties);
        Path ship = settings(protocol, "ship", properties);
        Path transmit = settings(protocol, "transmit", properties);
        Path send = settings(protocol, "send", properties);
        Path tail = settings(protocol, "tail", properties);
        String lines = "kafka:" + protocol + "-lines";
        Path north = Files.writeString(folder.resolve("north.log"), new SampleLog().views(5, "/north/"));
        Path event = Files.writeString(folder.resolve("one.jsonl"), """
                {"area": "north", "time": "2020-03-01T00:00:00Z", "client": "c", "method": "GET", "target": "/", "status": 200}
                """);
        writeLines(protocol + "-lines", new SampleLog().views(2, "/topic/"));
        applyPrinted("run", run, "--log", log);
        applyPrinted("ship", ship, "--log", north, "--log", lines);
        applyPrinted("transmit", transmit);
        applyPrinted("send", send, "--topic", "requests");
        applyPrinted("tail", tail, "--topic", "cycles");

        try (Service service = serviceOf(run)) {
            awaitPlan(service);
            succeed("ship", north, lines, "--once", "--area", "north", "--config", ship);
            succeed("send", "requests", event, "--config", send);
            assertThat(succeed("tail", "cycles", "--once", "--config", tail)).contains("/site.css");
            succeed(
                    "transmit",
                    "--root",
                    Files.createDirectories(folder.resolve("site")),
                    "--to",
                    "127.0.0.1:" + registryPort,
                    "--for",
                    "3s",
                    "--config",
                    transmit);
            eventually(
                    service,
                    () -> service.board().status("north").getRequests() == 15
                            && service.board().airing("default").isPresent());
            assertThat(admin.listGroups().all().get())
                    .filteredOn(group -> group.groupId().equals(protocol))
                    .extracting(group -> group.type().orElseThrow().name())
                    .containsExactly(groupType);

            assertRefused("to the topic " + protocol + ".areas", "tail", "areas", "--once", "--config", tail);
            assertRefused("Write", "send", "requests", event, "--config", tail);

            withdraw(acl("User:run", "Write", "topic", protocol + "-visits-changelog", "literal"));
            succeed("send", "requests", event, "--config", send);
            assertThatThrownBy(() -> eventually(service, () -> false))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("to the topic " + protocol + "-visits-changelog", "Write");
        }
    }

    @Test
    void underTheStreamsProtocolAnInstanceFindsAnAreasOwner() throws Exception {
        Path settings = settings("pair", "owner", Map.of("group.protocol", "streams"));
        Map<String, Flag> flags = new HashMap<>();
        Flags.add(flags, "data", "--data", folder.resolve("second").toString());
        Flags.add(flags, "registry.url", "--schema-registry", "http://127.0.0.1:" + registryPort);

        try (Service first = serviceOf(settings);
                Service second = new Service(Configuration.read(settings, flags, Map.of()))) {
            awaitPlan(first);
            eventually(
                    second,
                    () -> why(first, "").contains("never-requested")
                            && why(second, "").contains("never-requested")
                            && (why(first, "&here=true") + why(second, "&here=true")).contains("not-known-here"));
        }
    }

    @Test
    void aTopicOrRightThatWouldLoseStateIsRefusedAtTheStart() throws Exception {
        Path settings = settings("unfit", "run", Map.of());
        applyPrinted("run", settings, "--log", log);
        Object[] run = {"run", "--config", settings, "--log", log};

        for (List<String> wrong : List.of(
                List.of("unfit-plans-changelog", "delete"),
                List.of("unfit-popularity-changelog", "compact,delete"),
                List.of("unfit-facts-repartition", "compact"),
                List.of("unfit.positions", "delete"),
                List.of(SCHEMAS, "delete"))) {
            String right = setting(wrong.get(0), "cleanup.policy");
            setCleanup(wrong.get(0), wrong.get(1));
            try {
                assertRefused(wrong.get(0) + " has cleanup.policy=" + wrong.get(1), run);
            } finally {
                setCleanup(wrong.get(0), right);
            }
        }

        withdraw(acl("User:run", "Write", "topic", "unfit-facts-repartition", "literal"));
        assertRefused("lacks the right Write on the topic unfit-facts-repartition", run);

        admin.createAcls(List.of(acl("User:run", "Write", "topic", "unfit-facts-repartition", "literal")))
                .all()
                .get();
        admin.createPartitions(Map.of("unfit-visits-changelog", NewPartitions.increaseTo(2)))
                .all()
                .get();
        assertRefused("unfit-visits-changelog has 2 partitions, but every internal topic must have 1", run);
    }

    /** Does what Kafka's tools would do with each line that {@code topics --commands} prints. */
    private static void applyPrinted(String command, Path settings, Object... more) throws Exception {
        List<Object> args = new ArrayList<>(
                List.of("topics", command, "--commands", "--principal", "User:" + command, "--config", settings));
        args.addAll(List.of(more));
        Set<String> existing = admin.listTopics().names().get();
        List<NewTopic> topics = new ArrayList<>();
        List<AclBinding> acls = new ArrayList<>();
        for (String line : succeed(args.toArray()).lines().toList()) {
            List<String> words = List.of(line.split(" ", -1));
            if (words.get(0).equals("kafka-topics")) {
                topics.add(topicOf(words));
            } else {
                acls.addAll(aclsOf(words));
            }
        }
        topics.removeIf(topic -> existing.contains(topic.name()));
        admin.createTopics(topics).all().get();
        admin.createAcls(acls).all().get();
        AclBinding last = acls.get(acls.size() - 1);
        await().until(() -> !admin.describeAcls(last.toFilter()).values().get().isEmpty());
    }

    private static NewTopic topicOf(List<String> words) {
        Map<String, String> configs = new HashMap<>();
        valuesOf("--config", words).forEach(pair -> configs.put(pair.split("=", 2)[0], pair.split("=", 2)[1]));
        return new NewTopic(
                        valuesOf("--topic", words).get(0),
                        Optional.of(
                                Integer.valueOf(valuesOf("--partitions", words).get(0))),
                        Optional.empty())
                .configs(configs);
    }

    private static List<AclBinding> aclsOf(List<String> words) {
        List<AclBinding> acls = new ArrayList<>();
        String principal = valuesOf("--allow-principal", words).get(0);
        String pattern = valuesOf("--resource-pattern-type", words).get(0);
        for (String type : List.of("topic", "group", "transactional-id")) {
            for (String name : valuesOf("--" + type, words)) {
                valuesOf("--operation", words).forEach(right -> acls.add(acl(principal, right, type, name, pattern)));
            }
        }
        return acls;
    }

    private static List<String> valuesOf(String flag, List<String> words) {
        return IntStream.range(1, words.size())
                .filter(index -> words.get(index - 1).equals(flag))
                .mapToObj(words::get)
                .toList();
    }

    private static AclBinding acl(String principal, String right, String type, String name, String pattern) {
        return new AclBinding(
                new ResourcePattern(
                        ResourceType.fromString(type.replace('-', '_')),
                        name,
                        PatternType.valueOf(pattern.toUpperCase(Locale.ROOT))),
                new AccessControlEntry(
                        principal,
                        "*",
                        AclOperation.fromString(right.replaceAll("(?<=.)(?=[A-Z])", "_")),
                        AclPermissionType.ALLOW));
    }

    private static void withdraw(AclBinding acl) throws Exception {
        assertThat(admin.deleteAcls(List.of(acl.toFilter())).all().get()).hasSize(1);
        await().until(() -> admin.describeAcls(acl.toFilter()).values().get().isEmpty());
    }

    private static void writeLines(String topic, String lines) throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
        try (KafkaProducer<String, String> shipper = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.insideServers()), new StringSerializer(), new StringSerializer())) {
            shipper.send(new ProducerRecord<>(topic, lines)).get();
        }
    }

    private static String setting(String topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .values()
                .iterator()
                .next()
                .get(name)
                .value();
    }

    private static void setCleanup(String topic, String policy) throws Exception {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry("cleanup.policy", policy), AlterConfigOp.OpType.SET);
        admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
                .all()
                .get();
        await().until(() -> setting(topic, "cleanup.policy").equals(policy));
    }

    private static Path settings(String prefix, String user, Map<String, String> more) throws IOException {
        Map<String, String> properties = new HashMap<>(broker.clientProperties(user, SecureBroker.PASSWORD));
        properties.putAll(more);
        Path own = Files.createDirectory(folder.resolve(prefix + "-" + user));
        return Files.writeString(own.resolve("roundcast.yaml"), """
                data: data
                http: {port: 0}
                kafka: {bootstrapServers: '%s', topicPrefix: %s., partitions: 1, properties: %s}
                registry: {port: %d}
                transmit: {state: transmit}
                defaults: {replan: 500ms}
                areas: {north: }
                """.formatted(
                broker.bootstrapServers(), prefix, new ObjectMapper().writeValueAsString(properties), registryPort));
    }

    private static Service serviceOf(Path settings) throws Exception {
        return new Service(Configuration.read(settings, Map.of(), Map.of())
                .withLogs(List.of(new LogSource(log.toString(), "default"))));
    }

    private static void awaitPlan(Service service) {
        eventually(
                service,
                () -> service.board().cycle("default").isPresent()
                        && service.board().status("default").getRequests() == 400);
    }

    private static String why(Service instance, String more) throws IOException, InterruptedException {
        URI route = URI.create(instance.httpUrl() + "/api/areas/default/why?name=/none.html" + more);
        return HTTP.send(HttpRequest.newBuilder(route).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static String succeed(Object... args) {
        Invocation done = Invocation.of(args);
        assertThat(done.status()).as(done.err()).isZero();
        return done.out();
    }

    private static void assertRefused(String words, Object... args) {
        Invocation refused = Invocation.of(args);
        assertThat(refused.err()).hasLineCount(1).contains(words);
        assertThat(refused.status()).isEqualTo(2);
    }

    private static void eventually(Service service, Callable<Boolean> condition) {
        await().atMost(Product.PATIENCE).pollInSameThread().until(() -> {
            service.supervise();
            return condition.call();
        });
    }

    /** Limits like Confluent Cloud's, for the topics of the first test. Its refusals name no setting. */
    public static final class CloudPolicy implements CreateTopicPolicy {
        private static final Map<String, Long> MIN_VALUES =
                Map.of("segment.bytes", 52_428_800L, "segment.ms", 14_400_000L);
        private static final Set<String> FIXED =
                Set.of("min.cleanable.dirty.ratio", "flush.messages", "compression.type");

        @Override
        public void validate(RequestMetadata request) {
            if (request.topic().startsWith("cloud") || request.topic().equals(SCHEMAS)) {
                request.configs().forEach((name, value) -> {
                    Long least = MIN_VALUES.get(name);
                    if (FIXED.contains(name) || (least != null && Long.parseLong(value) < least)) {
                        throw new PolicyViolationException("not allowed");
                    }
                });
            }
        }

        @Override
        public void configure(Map<String, ?> unused) {}

        @Override
        public void close() {}
    }
}
