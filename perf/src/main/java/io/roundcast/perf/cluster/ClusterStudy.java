package io.roundcast.perf.cluster;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.cluster.Usage.Measure;
import io.roundcast.schemas.Topic;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.common.GroupState;

/** Three instances on three brokers, with many areas of which one takes half the requests. */
public final class ClusterStudy implements Study {
    private static final int INSTANCES = 3;
    private static final int HEAP_MEGABYTES = 1024;
    private static final String GROUP = "roundcast";
    private static final Duration PHASE_PATIENCE = Duration.ofMinutes(10);

    /** A commit's cost grows with the partitions that it touches, and here the brokers share the instances' cores. */
    private static final Duration COMMIT_INTERVAL = Duration.ofSeconds(1);

    /** No instance may do less than this part of an even share of the busy area's work. */
    private static final double LEAST_OF_EVEN_SHARE = 0.6;

    /** The seconds are counted from the first request sent. */
    private record Phase(
            String name, int requests, Usage usage, double countedSeconds, double plannedSeconds, double seconds) {}

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        int requests = quick ? 40_000 : 1_000_000;
        List<String> small = IntStream.range(1, quick ? 30 : 1_000)
                .mapToObj(area -> "area-" + area)
                .toList();
        Rig.Layout layout = new Rig.Layout(
                quick ? 1 : 3,
                quick ? 3 : 12,
                HEAP_MEGABYTES,
                Optional.of(COMMIT_INTERVAL),
                small.stream().map(area -> "  " + area + ": {}\n").collect(Collectors.joining("", "areas:\n", "")),
                Set.of());
        out.printf(
                Locale.ROOT,
                "Instances: %d; brokers: %d; partitions: %d; commit.interval.ms: %d; areas: %,d. The busy area has %,d pages, and each other %d.%n",
                INSTANCES,
                layout.brokers(),
                layout.partitions(),
                COMMIT_INTERVAL.toMillis(),
                small.size() + 1,
                Audience.BUSY_PAGES,
                Audience.SMALL_PAGES);
        Rig.run("cluster", layout, out, rig -> {
            startInstances(rig);
            Audience audience = rig.own(new Audience(rig.cluster(), small));
            rig.keep("status reader", audience::followStatuses);
            measure(rig, audience, "Warm-up", requests / 10, false);
            Phase busy = measure(rig, audience, "Busy area alone", requests / 2, false);
            Phase mixed = measure(rig, audience, "All areas", requests, true);
            printInstances(out, rig, List.of(busy, mixed));
            printTotals(out, rig, List.of(busy, mixed));
            printRest(out, rig, Duration.ofSeconds(quick ? 2 : 10));
            requireSpread(rig, busy);
            Violation.unless(audience.sent().size() == small.size() + 1, "an area was sent no request");
            int routes = new SameAnswers(rig).require(audience.sent());
            out.printf(
                    Locale.ROOT,
                    "%nEvery count is exact, and all instances gave the same answer on %,d routes.%n",
                    routes);
        });
    }

    private static void startInstances(Rig rig) throws Exception {
        for (int started = 0; started < INSTANCES; started++) {
            rig.addInstance();
        }
        for (Instance instance : rig.instances()) {
            rig.await(instance + " is not ready", instance::isReady);
        }
        rig.await("the instances have not shared out the tasks", () -> {
            ConsumerGroupDescription group = Objects.requireNonNull(rig.admin()
                    .describeConsumerGroups(List.of(GROUP))
                    .all()
                    .get()
                    .get(GROUP));
            IntSummaryStatistics partitions = group.members().stream()
                    .mapToInt(member -> member.assignment().topicPartitions().size())
                    .summaryStatistics();
            return group.groupState() == GroupState.STABLE
                    && partitions.getCount() == INSTANCES
                    && partitions.getMin() == partitions.getMax();
        });
        new Replicas(rig).requireAll();
    }

    private static Phase measure(Rig rig, Audience audience, String name, int requests, boolean mixed)
            throws Exception {
        Usage before = Usage.now(rig);
        Stopwatch time = new Stopwatch();
        audience.send(requests, mixed);
        Map<String, Double> reached = new HashMap<>();
        rig.await(PHASE_PATIENCE, () -> {
            Optional<String> uncounted = audience.uncounted();
            Optional<String> unplanned = audience.unplanned();
            if (uncounted.isEmpty()) {
                reached.putIfAbsent("counted", time.seconds());
            }
            if (unplanned.isEmpty()) {
                reached.putIfAbsent("planned", time.seconds());
            }
            return uncounted.or(() -> unplanned).or(audience::unreviewed);
        });
        double seconds = time.seconds();
        return new Phase(
                name,
                requests,
                before.since(rig),
                reached.getOrDefault("counted", seconds),
                reached.getOrDefault("planned", seconds),
                seconds);
    }

    private static void printInstances(PrintWriter out, Rig rig, List<Phase> phases) {
        Table table = new Table(
                out,
                "Phase",
                "Instance",
                "Share of intake",
                "Share of page views",
                "Reviews",
                "CPU s",
                "Of which Kafka Streams",
                "Of which solvers");
        for (Phase phase : phases) {
            for (Child instance : processesOf(rig)) {
                List<Child> one = List.of(instance);
                table.row(
                        phase.name,
                        instance,
                        format("%.1f%%", 100 * shareOf(rig, phase, Measure.INTAKE_REQUESTS, instance)),
                        format("%.1f%%", 100 * shareOf(rig, phase, Measure.PAGE_VIEW_REQUESTS, instance)),
                        format("%,.0f", phase.usage.of(Measure.REVIEWS, one)),
                        format("%.1f", phase.usage.of(Measure.CPU_SECONDS, one)),
                        format("%.1f", phase.usage.of(Measure.STREAM_CPU_SECONDS, one)),
                        format("%.1f", phase.usage.of(Measure.SOLVER_CPU_SECONDS, one)));
            }
        }
    }

    private static void printTotals(PrintWriter out, Rig rig, List<Phase> phases) {
        Table table = new Table(
                out,
                "Phase",
                "Requests",
                "Counts exact after, s",
                "All have a plan after, s",
                "All reviewed after, s",
                "Instances' CPU s",
                "Brokers' CPU s",
                "Requests per instance CPU s",
                "The same without solvers",
                "Requests per broker CPU s",
                "Bytes per request: input",
                "Internal topics",
                "Plans and statuses");
        String prefix = rig.cluster().topicPrefix();
        String input = rig.cluster().nameOf(Topic.REQUESTS);
        for (Phase phase : phases) {
            Usage usage = phase.usage;
            double instanceSeconds = usage.of(Measure.CPU_SECONDS, processesOf(rig));
            double brokerSeconds = usage.of(Measure.CPU_SECONDS, rig.brokers());
            table.row(
                    phase.name,
                    format("%,.0f", phase.requests),
                    format("%.1f", phase.countedSeconds),
                    format("%.1f", phase.plannedSeconds),
                    format("%.1f", phase.seconds),
                    format("%.1f", instanceSeconds),
                    format("%.1f", brokerSeconds),
                    format("%,.0f", phase.requests / instanceSeconds),
                    format(
                            "%,.0f",
                            phase.requests
                                    / (instanceSeconds - usage.of(Measure.SOLVER_CPU_SECONDS, processesOf(rig)))),
                    format("%,.0f", phase.requests / brokerSeconds),
                    format("%.0f", usage.bytesInto(input::equals) / phase.requests),
                    format("%.0f", usage.bytesInto(topic -> !topic.startsWith(prefix)) / phase.requests),
                    format(
                            "%.0f",
                            usage.bytesInto(topic -> topic.startsWith(prefix) && !topic.equals(input))
                                    / phase.requests));
        }
    }

    /** What the processes take with no requests coming, which is part of the phases' CPU too. */
    private static void printRest(PrintWriter out, Rig rig, Duration rest) throws IOException, InterruptedException {
        Usage before = Usage.now(rig);
        Thread.sleep(rest.toMillis());
        Usage resting = before.since(rig);
        Table table = new Table(out, "Process, afterwards", "Cores used at rest", "Heap after GC, MB", "Resident, MB");
        for (Child process :
                Stream.concat(processesOf(rig).stream(), rig.brokers().stream()).toList()) {
            String resident = process.residentBytes()
                    .map(bytes -> format("%,.0f", bytes / 1e6))
                    .orElse("unknown");
            table.row(
                    process,
                    format("%.2f", resting.of(Measure.CPU_SECONDS, List.of(process)) / rest.toSeconds()),
                    format("%,.0f", process.ask(Tether.Question.HEAP).getOrDefault("heap", 0L) / 1e6),
                    resident);
        }
    }

    private static void requireSpread(Rig rig, Phase busy) {
        for (Child instance : processesOf(rig)) {
            for (Measure stage : List.of(Measure.INTAKE_REQUESTS, Measure.PAGE_VIEW_REQUESTS)) {
                Violation.unless(
                        shareOf(rig, busy, stage, instance) >= LEAST_OF_EVEN_SHARE / INSTANCES,
                        instance + " did too little of the busy area's " + stage);
            }
        }
    }

    private static double shareOf(Rig rig, Phase phase, Measure measure, Child instance) {
        return phase.usage.of(measure, List.of(instance)) / phase.usage.of(measure, processesOf(rig));
    }

    private static List<Child> processesOf(Rig rig) {
        return rig.instances().stream().map(Instance::process).toList();
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
