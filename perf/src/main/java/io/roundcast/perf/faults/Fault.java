package io.roundcast.perf.faults;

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
    SOLVER_THROWS("A solver throws");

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

    String label() {
        return label;
    }
}
