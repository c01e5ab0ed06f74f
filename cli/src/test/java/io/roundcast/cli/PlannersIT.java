package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.service.Clusters;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.TaskDecision;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.schemas.plans.PlanReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Transfers and admission in the packaged service, fed by the commands, over a kill. */
class PlannersIT {
    private static final long LINK_BITS_PER_SECOND = 10_000_000;

    private final SampleContacts contacts = new SampleContacts();
    private final List<TransferSchedule> schedules = new ArrayList<>();
    private final List<AdmissionDecisions> admissions = new ArrayList<>();
    private int http;
    private Path config;
    private Cluster cluster;
    private Instant start;

    @TempDir
    Path folder;

    @BeforeEach
    void configure() throws IOException {
        http = Product.freePort();
        Files.writeString(folder.resolve("access.log"), new SampleLog().views(100, "/"));
        config = Files.writeString(folder.resolve("service.yaml"), """
                http: {port: %d}
                kafka: {port: %d}
                registry: {port: %d}
                logs: [access.log]
                defaults:
                  replan: 1s
                  contacts: {stations: %s, replan: 1s, notice: 3s}
                  admission: {resources: {link: %d}, carousel: link, replan: 1s}
                """.formatted(
                        http, Product.freePort(), Product.freePort(), SampleContacts.STATIONS, LINK_BITS_PER_SECOND));
        cluster = Clusters.of(Configuration.read(config, Map.of(), Map.of()));
    }

    @Test
    void transfersAndDecisionsFollowTheirEventsAndOutliveAKill() throws Exception {
        List<Reservation> begun;
        AdmissionDecisions decided;
        try (Product unused = run()) {
            start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
            awaitCycleAt(LINK_BITS_PER_SECOND);
            sendContacts();
            succeed("usage", "send", usage("video", 4_000_000), "--profit", 5);
            succeed("usage", "send", usage("flood", 12_000_000));

            decided = awaitPlan(
                    Topic.ADMISSIONS, admissions, plan -> plan.getDecisions().size() == 2);
            assertThat(admitted(decided)).containsExactly("video");
            assertThat(decided.getCarouselBitsPerSecond()).isBetween(4_000_000L, 6_000_000L);
            awaitCycleAt(decided.getCarouselBitsPerSecond());
            begun = begun(awaitPlan(
                    Topic.TRANSFERS,
                    schedules,
                    plan -> contacts.accountsForAll(plan) && begun(plan).size() > 1));
        }

        try (Product service = run()) {
            Reservation failed = begun.get(0);
            sendContacts();
            sendEvent(
                    "contacts",
                    "\"report\": {\"delivery\": \"%s\", \"start\": \"%s\", \"failed\": true}"
                            .formatted(failed.getDelivery(), failed.getStart()));
            sendEvent("demands", "\"task\": \"video\", \"usage\": {\"link\": -1}");
            succeed("usage", "send", usage("maps", 2_000_000));

            TransferSchedule revised = awaitPlan(
                    Topic.TRANSFERS, schedules, plan -> attempts(plan, failed).size() == 2);
            assertThat(attempts(revised, failed).get(0).getState()).isEqualTo("failed");
            assertThat(begun(revised))
                    .usingRecursiveFieldByFieldElementComparatorOnFields(
                            "delivery", "station", "channel", "start", "end")
                    .containsAll(begun.subList(1, begun.size()));
            assertThat(contacts.accountsForAll(revised)).isTrue();
            assertDecisionsGoOnFrom(decided);
            await().atMost(Product.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    succeed("tail", "dead-letters", "--once").out())
                            .hasLineCount(1)
                            .contains("usage.link"));
            assertThat(succeed("tail", "transfers", "--once").out())
                    .hasLineCount(1)
                    .contains("\"failed\"");
            assertThat(succeed("tail", "admissions", "--once").out())
                    .hasLineCount(1)
                    .contains("maps");
            assertThat(service.err()).doesNotContain("\tat ");
        }
        schedules.forEach(schedule -> contacts.assertFeasible(schedule, start));
        assertVersionsRise(schedules);
        assertVersionsRise(admissions);
    }

    private void assertDecisionsGoOnFrom(AdmissionDecisions before) {
        AdmissionDecisions after = awaitPlan(
                Topic.ADMISSIONS, admissions, plan -> plan.getDecisions().size() == 3);
        assertThat(admitted(after)).containsExactly("maps", "video");
        assertThat(after.getDecisions().get(2))
                .usingRecursiveComparison()
                .comparingOnlyFields("task", "profit", "samples", "ranFrom")
                .isEqualTo(before.getDecisions().get(1));
        assertThat(after.getCarouselBitsPerSecond()).isLessThan(before.getCarouselBitsPerSecond());
        awaitCycleAt(after.getCarouselBitsPerSecond());
    }

    private Product run() throws IOException {
        Product service = Product.start(folder, "run", "--config", config, "--data", "data");
        try {
            await().atMost(Product.PATIENCE)
                    .until(() -> !Product.get(http, "/health/ready").isEmpty());
        } catch (RuntimeException neverReady) {
            service.close();
            throw neverReady;
        }
        return service;
    }

    private Invocation succeed(Object... args) {
        Invocation client = Invocation.of(
                Stream.concat(Stream.of(args), Stream.of("--config", config)).toArray());
        assertThat(client.status()).as(client.err()).isZero();
        return client;
    }

    private void sendContacts() throws IOException {
        succeed(Stream.concat(Stream.of("contacts", "send", "--start", start), contacts.write(folder))
                .toArray());
    }

    private void sendEvent(String topic, String members) throws IOException {
        String event = "{\"time\": \"" + Instant.now() + "\", " + members + "}";
        succeed("send", topic, Files.writeString(folder.resolve("event.jsonl"), event));
    }

    /** Samples within a tenth of the mean. */
    private Path usage(String task, int meanBitsPerSecond) throws IOException {
        Random random = new Random(meanBitsPerSecond);
        StringBuilder lines = new StringBuilder("time,link\n");
        for (int age = 200; age > 0; age--) {
            lines.append(start.minusSeconds(age) + "," + meanBitsPerSecond * random.nextDouble(0.9, 1.1) + "\n");
        }
        return Files.writeString(folder.resolve(task + ".csv"), lines);
    }

    private void awaitCycleAt(long bitsPerSecond) {
        awaitPlan(
                Topic.CYCLES,
                new ArrayList<Cycle>(),
                cycle -> !cycle.getObjects().isEmpty() && cycle.getChannel().getBitsPerSecond() == bitsPerSecond);
    }

    /** Follows a topic until its plan passes the test, and adds every plan on the way to those seen. */
    private <T extends SpecificRecord> T awaitPlan(Topic<T> topic, List<T> seen, Predicate<T> test) {
        try (PlanReader<T> reader = new PlanReader<>(cluster, topic)) {
            await(topic.name())
                    .atMost(Product.PATIENCE)
                    .pollInSameThread()
                    .until(() ->
                            seen.addAll(reader.poll(Duration.ofMillis(200))) && test.test(seen.get(seen.size() - 1)));
        }
        return seen.get(seen.size() - 1);
    }

    /** A reader that starts gets the current plan again, so only a plan that differs needs a higher version. */
    private static void assertVersionsRise(List<? extends SpecificRecord> seen) {
        assertThat(seen.stream()
                        .distinct()
                        .map(plan -> PlanChunks.headerOf(plan).getVersion())
                        .toList())
                .hasSizeGreaterThan(1)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    private static List<Reservation> begun(TransferSchedule schedule) {
        return schedule.getTransfers().stream()
                .filter(transfer -> !transfer.getState().equals("planned"))
                .toList();
    }

    private static List<Reservation> attempts(TransferSchedule schedule, Reservation like) {
        return schedule.getTransfers().stream()
                .filter(transfer -> transfer.getDelivery().equals(like.getDelivery()))
                .toList();
    }

    private static List<String> admitted(AdmissionDecisions plan) {
        return plan.getDecisions().stream()
                .filter(TaskDecision::getAdmitted)
                .map(TaskDecision::getTask)
                .toList();
    }
}
