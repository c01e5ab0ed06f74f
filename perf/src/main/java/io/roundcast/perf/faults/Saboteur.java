package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Child;
import io.roundcast.perf.cluster.Disk;
import io.roundcast.perf.cluster.Instance;
import io.roundcast.perf.cluster.Replicas;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.cluster.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;

/** Brings faults about. */
final class Saboteur {
    /** An instance's session and its transactions both time out in 10 s. */
    private static final Duration PAST_TIMEOUTS = Duration.ofSeconds(12);

    private static final Duration CLOCK_STEP = Duration.ofSeconds(60);

    private static final Duration MAX_TIME_ON_FULL_DISK = Duration.ofSeconds(5);
    private static final Duration REFILL_INTERVAL = Duration.ofMillis(100);

    private static final Pattern ERROR_LINE = Pattern.compile("^(roundcast:|\\S+ SEVERE) ");
    private static final Pattern FULL_DISK_WORDS = Pattern.compile("\\b(room|space|full)\\b");

    private final Rig rig;
    private final Site site;
    private final Facts facts;
    private final Sender sender;
    private final Audit audit;
    private final TornTails tornTails;
    private final Optional<Child> follower;
    private final Random random;
    private Optional<StaleReturn> staleReturn = Optional.empty();

    Saboteur(
            Rig rig,
            Site site,
            Facts facts,
            Sender sender,
            Audit audit,
            TornTails tornTails,
            Optional<Child> follower,
            long seed) {
        this.rig = rig;
        this.site = site;
        this.facts = facts;
        this.sender = sender;
        this.audit = audit;
        this.tornTails = tornTails;
        this.follower = follower;
        this.random = new Random(seed);
    }

    /** Returns the time since the product was left to recover. */
    Stopwatch inflict(Fault fault) throws Exception {
        // So that records are under way in every stage, and the fault meets any moment of a commit.
        Thread.sleep(500 + random.nextInt(250));
        switch (fault) {
            case KILL_INSTANCE -> restart(planner(), false, data -> List.of());
            case RESTART_INSTANCE -> restart(planner(), true, data -> List.of());
            case DELETE_STORES -> restart(planner(), true, data -> List.of(data.resolve("streams/roundcast")));
            case DELETE_DATA -> restart(planner(), false, List::of);
            case LOSE_INSTANCE -> planner().process().kill();
            case ADD_INSTANCE -> rig.addInstance();
            case PAUSE_INSTANCE -> pause(planner().process());
            case KILL_BROKER -> killBroker();
            case KILL_FOLLOWER -> killFollower();
            case STOP_REGISTRY -> stopRegistry();
            case UNDECODABLE -> sender.sendUndecodable();
            case FUTURE_DATED -> sender.sendFutureDated();
            case SOLVER_THROWS -> failSolver();
            case TORN_TAIL -> {
                return rig.isEmbedded() ? tornTails.tearService(planner()) : tornTails.tearBroker();
            }
            case STALE_RETURN -> staleReturn = Optional.of(new StaleReturn(rig, planner("gather"), facts, audit));
            case CLOCK_STEP -> stepClock(planner());
            case FULL_DISK -> fillDisk(planner());
        }
        return new Stopwatch();
    }

    /** Brings back the processes that the checks have done without. A broker catches up during the faults that follow. */
    void startStopped() throws Exception {
        if (staleReturn.isPresent()) {
            staleReturn.get().startOthers();
            staleReturn = Optional.empty();
        }
        for (Child broker : rig.brokers()) {
            if (!broker.isActive()) {
                broker.start();
            }
        }
    }

    /** An instance that is making plans, since one that holds no area would be no loss. */
    private Instance planner() throws Exception {
        return planner("carousel");
    }

    private Instance planner(String pipeline) throws Exception {
        if (rig.instances().size() == 1) {
            return rig.instances().get(0);
        }
        List<Instance> shuffled = new ArrayList<>(rig.instances());
        Collections.shuffle(shuffled, new Random(random.nextLong()));
        Map<Instance, Double> solves = new HashMap<>();
        List<Instance> planning = new ArrayList<>();
        rig.await("no instance makes plans", () -> {
            for (Instance instance : shuffled) {
                double now = instance.metrics().of("solve_seconds_count", "pipeline", pipeline);
                if (now > solves.computeIfAbsent(instance, first -> now)) {
                    planning.add(instance);
                }
            }
            return !planning.isEmpty();
        });
        return planning.get(0);
    }

    private static void restart(Instance instance, boolean inOrder, Function<Path, List<Path>> doomed)
            throws IOException, InterruptedException {
        if (inOrder) {
            instance.process().stop();
        } else {
            instance.process().kill();
        }
        for (Path folder : doomed.apply(instance.data())) {
            Violation.unless(Files.isDirectory(folder), "there is no " + folder + " to delete");
            Utils.delete(folder.toFile());
        }
        instance.process().start();
    }

    /** Any others must take over, so that it wakes with writes in hand that are no longer its to make. */
    private void pause(Child instance) throws Exception {
        Stopwatch paused = new Stopwatch();
        instance.pause();
        rig.await("the pause goes on", () -> paused.hasPassed(PAST_TIMEOUTS));
        if (!rig.isEmbedded()) {
            audit.awaitProgress();
        }
        instance.resume();
    }

    /** The return to the true time is a step in the other direction. */
    private void stepClock(Instance instance) throws Exception {
        setClock(instance, random.nextBoolean() ? CLOCK_STEP : CLOCK_STEP.negated());
        rig.await(Fault.CLOCK_STEP.maxRecovery(), audit.progress());
        setClock(instance, Duration.ZERO);
    }

    private void setClock(Instance instance, Duration offset) throws Exception {
        instance.clock().orElseThrow().setOffset(offset);
        instance.process().note("has its clock at " + offset.toSeconds() + " s from the true time");
        rig.await("the clock of " + instance + " has not moved", () -> {
            Duration error = Duration.between(
                    instance.process().wallClock(), Instant.now().plus(offset));
            return error.abs().compareTo(CLOCK_STEP.dividedBy(2)) < 0;
        });
    }

    /** Stores may not write for minutes, so an instance that carries on is stopped, which makes them. */
    private void fillDisk(Instance instance) throws Exception {
        Disk disk = instance.disk().orElseThrow();
        Child process = instance.process();
        process.note("has a full disk");
        int earlierOutput = process.output().length();
        Stopwatch full = new Stopwatch();
        boolean ended;
        do {
            disk.fill();
            ended = process.endsWithin(REFILL_INTERVAL);
        } while (!ended && !full.hasPassed(MAX_TIME_ON_FULL_DISK));
        int status = process.terminate();
        Violation.unless(!ended || status != 0, instance + " ended on a full disk with status 0");
        // The rig shows Kafka's own errors too, and another thread may log one after Roundcast's last word.
        List<String> errors = process.output()
                .substring(earlierOutput)
                .lines()
                .filter(ERROR_LINE.asPredicate())
                .toList();
        Violation.unless(
                status == 0 || errors.stream().anyMatch(FULL_DISK_WORDS.asPredicate()),
                instance + " ended on a full disk with status " + status + ", and Roundcast did not say why: "
                        + errors);
        disk.free();
        process.start();
    }

    private void killBroker() throws Exception {
        rig.await(new Replicas(rig)::outOfStep);
        Child broker = rig.brokers().get(random.nextInt(rig.brokers().size()));
        broker.kill();
        if (rig.brokers().size() == 1) {
            broker.start();
        }
    }

    private void killFollower() throws IOException, InterruptedException {
        follower.orElseThrow().kill();
        site.rotate();
        follower.orElseThrow().start();
    }

    /** An outage shows only when a record needs a schema that is not cached, so one is sent. */
    private void stopRegistry() throws Exception {
        byte[] request = sender.requestOfNewSchema();
        rig.registry().kill();
        sender.sendGood(request);
        Stopwatch stopped = new Stopwatch();
        rig.await("every instance says that it is ready, though one waits for the registry", () -> {
            boolean oneWaits = false;
            for (Instance instance : rig.instances()) {
                Violation.unless(instance.routes().get("/health/live").isOk(), instance + " says that it is not alive");
                oneWaits |= !instance.isReady();
            }
            return oneWaits && stopped.hasPassed(PAST_TIMEOUTS);
        });
        rig.registry().start();
    }

    /** A pinned object is reported to have outgrown the channel, and then to have shrunk again. */
    private void failSolver() throws Exception {
        double failures = solveFailures();
        sender.reportPin(1L << 30);
        audit.awaitProblem(Site.AIRED, true);
        double first = solveFailures();
        Violation.unless(first > failures, "a solve failed, and no instance counted it");
        rig.await("the solver is not tried again", () -> solveFailures() > first);
        Violation.unless(
                rig.instances()
                                .get(0)
                                .routes()
                                .get("/api/areas/" + Site.AIRED + "/cycle")
                                .json()
                                .path("objects")
                                .size()
                        > 1,
                "the last plan does not stand while the solver fails");
        sender.reportPin(Site.PIN_BYTES);
    }

    private double solveFailures() throws InterruptedException {
        double failures = 0;
        for (Instance instance : rig.instances()) {
            failures += instance.metrics().of("solve_failures_total", "pipeline", "carousel");
        }
        return failures;
    }
}
