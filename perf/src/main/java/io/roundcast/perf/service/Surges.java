package io.roundcast.perf.service;

import io.roundcast.cli.service.Worker;
import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.plans.PlanReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * How long a surge takes from the log to a plan that a consumer has read, at half of peak load. The peak is the rate at
 * which the same process has just worked off a backlog. A surge is a burst of requests for a page that is new.
 */
public final class Surges implements Study {
    private static final int PAGES = 5_000;
    private static final int SURGE_REQUESTS = 3_000;
    private static final Duration REPLAN = Duration.ofSeconds(5);
    private static final Duration STEP = Duration.ofMillis(50);

    /** Shares no factor with the re-plan interval, so that surges come at every phase of it. */
    private static final int STEPS_A_SURGE = 13;

    /** Demand soon forgets the backlog, so that a surge stands out from it. */
    private static final String CONFIGURATION = "defaults: {halfLife: 1m, replan: " + REPLAN.toSeconds() + "s}";

    private final Traffic traffic = new Traffic(1, PAGES);
    private final Map<String, Long> writtenAtNanos = new ConcurrentHashMap<>();
    private final List<Double> delaySeconds = new CopyOnWriteArrayList<>();
    private long requests;

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        int surges = quick ? 10 : 200;
        int backlog = quick ? 200_000 : 3_000_000;
        try (Scratch scratch = new Scratch()) {
            Path log = Files.createFile(scratch.resolve("access.log"));
            try (Launcher service = new Launcher(scratch, CONFIGURATION, log.toString());
                    Worker reader = Worker.start("plan reader", wanted -> readPlans(service.cluster(), wanted))) {
                workOff(service, log, backlog);
                double peak = workOff(service, log, backlog);
                double load = surge(log, surges, peak / 2);
                service.await("reviewedRequests", requests);
                Thread.sleep(REPLAN.toMillis());
                reader.check();
                double[] sorted = Arrays.copyOf(
                        delaySeconds.stream().mapToDouble(it -> it).sorted().toArray(), surges);
                Arrays.fill(sorted, delaySeconds.size(), surges, Double.POSITIVE_INFINITY);
                new Table(
                                out,
                                "Peak, requests/s",
                                "Load",
                                "Surges",
                                "Re-plan, s",
                                "Median, s",
                                "99th percentile, s",
                                "Worst, s")
                        .row(
                                Math.round(peak),
                                Math.round(load),
                                surges,
                                REPLAN.toSeconds(),
                                sorted[surges / 2],
                                sorted[(int) Math.ceil(surges * 0.99) - 1],
                                sorted[surges - 1]);
            }
        }
    }

    /** The backlog takes the log's place whole, as after a rotation, so that writing it costs the service nothing. */
    private double workOff(Launcher service, Path log, int lines) throws IOException, InterruptedException {
        Path backlog = log.resolveSibling("backlog");
        try (Writer writer = Files.newBufferedWriter(backlog)) {
            for (int line = 0; line < lines; line++) {
                writer.write(Traffic.line(traffic.next(Instant.now())) + "\n");
            }
        }
        Files.move(backlog, log, StandardCopyOption.REPLACE_EXISTING);
        service.await("requests", requests + 1);
        long began = System.nanoTime();
        long atFirst = service.area().path("requests").asLong();
        requests += lines;
        service.await("requests", requests);
        return (double) (requests - atFirst) / ((System.nanoTime() - began) / 1e9);
    }

    /** Writes at the rate, surges included, and returns the rate that it reached. */
    private double surge(Path log, int surges, double linesPerSecond) throws IOException {
        long began = System.nanoTime();
        long written = 0;
        for (int step = 1; step <= surges * STEPS_A_SURGE; step++) {
            Instant now = Instant.now();
            StringBuilder lines = new StringBuilder();
            for (; written < linesPerSecond * step * STEP.toMillis() / 1000; written++) {
                lines.append(Traffic.line(traffic.next(now))).append('\n');
            }
            String page = step % STEPS_A_SURGE == 0 ? "/breaking/" + step + "/" : null;
            for (int reader = 0; page != null && reader < SURGE_REQUESTS; reader++, written++) {
                String client = "10.200." + reader / 256 + "." + reader % 256;
                Request view = new Request(now, "default", client, "GET", page, 200, 9_000L, null, "Mozilla/5.0", null);
                lines.append(Traffic.line(view)).append('\n');
            }
            LockSupport.parkNanos(began + step * STEP.toNanos() - System.nanoTime());
            if (page != null) {
                writtenAtNanos.put(page, System.nanoTime());
            }
            Files.writeString(log, lines, StandardOpenOption.APPEND);
        }
        requests += written;
        return written / ((System.nanoTime() - began) / 1e9);
    }

    private void readPlans(Cluster cluster, BooleanSupplier wanted) {
        try (PlanReader<Cycle> plans = new PlanReader<>(cluster, Topic.CYCLES)) {
            while (wanted.getAsBoolean()) {
                for (Cycle cycle : plans.poll(STEP)) {
                    long now = System.nanoTime();
                    for (AiredObject object : cycle.getObjects()) {
                        Long written = writtenAtNanos.remove(object.getName());
                        if (written != null) {
                            delaySeconds.add((now - written) / 1e9);
                        }
                    }
                }
            }
        }
    }
}
