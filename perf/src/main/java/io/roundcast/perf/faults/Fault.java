package io.roundcast.perf.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The kinds of fault. */
enum Fault {
    KILL_INSTANCE("kill -9 an instance, and restart it"),
    LOSE_INSTANCE("kill -9 an instance for good"),
    ADD_INSTANCE("Add an instance"),
    RESTART_INSTANCE("Stop an instance, and restart it"),
    PAUSE_INSTANCE("Pause an instance past its timeouts"),
    DELETE_STORES("Delete an instance's stores"),
    DELETE_DATA("Delete an instance's data folder"),
    KILL_BROKER("kill -9 a broker"),
    KILL_FOLLOWER("kill -9 the follower"),
    STOP_REGISTRY("Stop the registry"),
    UNDECODABLE("Undecodable records"),
    FUTURE_DATED("Future-dated records"),
    SOLVER_THROWS("A solver throws"),
    TORN_TAIL("kill -9 a broker, and tear its logs"),
    STALE_RETURN("An instance returns with stale state"),
    CLOCK_STEP("Step a clock by 60 s, and back"),
    FULL_DISK("Fill an instance's disk");

    private final String label;

    Fault(String label) {
        this.label = label;
    }

    /** Rounds of the given kinds, each round in an order of its own, so that no kind is left to chance. */
    static List<Fault> series(List<Fault> kinds, int count, long seed) {
        Random random = new Random(seed);
        List<Fault> series = new ArrayList<>();
        while (series.size() < count) {
            List<Fault> round = new ArrayList<>(kinds);
            Collections.shuffle(round, random);
            series.addAll(round);
        }
        return series.subList(0, count);
    }

    boolean appliesTo(Setup setup) {
        return switch (this) {
            case LOSE_INSTANCE -> setup == Setup.CLUSTER;
            // A lone broker that is not Roundcast's own cannot be recovered by it.
            case TORN_TAIL -> setup != Setup.SMALL_CLUSTER;
            case ADD_INSTANCE, DELETE_DATA, KILL_BROKER, KILL_FOLLOWER, STOP_REGISTRY, STALE_RETURN ->
                setup != Setup.EMBEDDED;
            case KILL_INSTANCE,
                    RESTART_INSTANCE,
                    PAUSE_INSTANCE,
                    DELETE_STORES,
                    UNDECODABLE,
                    FUTURE_DATED,
                    SOLVER_THROWS,
                    CLOCK_STEP,
                    FULL_DISK -> true;
        };
    }

    /** A stall that follows a clock step may end when the instance's session times out, so it must be shorter than that. */
    Duration maxRecovery() {
        return this == CLOCK_STEP ? Duration.ofSeconds(10) : Duration.ofMinutes(3);
    }

    String label() {
        return label;
    }
}
