package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Child;
import io.roundcast.perf.cluster.Instance;
import io.roundcast.perf.cluster.Replicas;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.cluster.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.apache.kafka.common.utils.Utils;

/** Brings faults about. Each method returns at the moment from which the product is left to recover. */
final class Saboteur {
    /** An instance's session and its transactions both time out in 10 s. */
    private static final Duration PAST_TIMEOUTS = Duration.ofSeconds(12);

    private final Rig rig;
    private final Site site;
    private final Sender sender;
    private final Audit audit;

    private final Child follower;
    private final Random random;

    Saboteur(Rig rig, Site site, Sender sender, Audit audit, Child follower, long seed) {
        this.rig = rig;
        this.site = site;
        this.sender = sender;
        this.audit = audit;

        this.follower = follower;
        this.random = new Random(seed);
    }

    void inflict(Fault fault) throws Exception {
        // So that records are under way in every stage, and the fault meets any moment of a commit.
        Thread.sleep(500 + random.nextInt(500));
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
        }
    }

    /** Brings back a broker that the cluster has done without. It catches up during the faults that follow. */
    void startBrokers() throws IOException {
        for (Child broker : rig.brokers()) {
            if (!broker.isActive()) {
                broker.start();
            }
        }
    }

    /** An instance that is making plans, since one that holds no area would be no loss. */
    private Instance planner() throws Exception {
        List<Instance> shuffled = new ArrayList<>(rig.instances());
        Collections.shuffle(shuffled, new Random(random.nextLong()));
        Map<Instance, Double> solves = new HashMap<>();
        List<Instance> planning = new ArrayList<>();
        rig.await("no instance makes plans", () -> {
            for (Instance instance : shuffled) {
                double now = instance.metrics().of("solve_seconds_count", "pipeline", "carousel");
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

    /** The others must take over, so that it wakes with writes in hand that are no longer its to make. */
    private void pause(Child instance) throws Exception {
        Stopwatch paused = new Stopwatch();
        instance.pause();
        rig.await("the pause goes on", () -> paused.hasPassed(PAST_TIMEOUTS));
        audit.awaitProgress();
        instance.resume();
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
        follower.kill();
        site.rotate();
        follower.start();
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
