package io.roundcast.schedulers.staging;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;

/** The nodes as a greedy method fills them, with the room that virtual occupation blocks. */
final class Shelves {
    private final Options options;
    private final Occupation occupation;
    private final int[] choice;
    private final long[] room;
    private final double[] blocked;

    /** A source does not stand in its own way. */
    private final Map<String, double[]> blockedBySource = new HashMap<>();

    Shelves(Options options, Occupation occupation) {
        this.options = options;
        this.occupation = occupation;
        this.choice = new int[options.items()];
        this.room = options.capacity.clone();
        this.blocked = new double[options.nodes()];
        Arrays.fill(choice, Options.NONE);
        // An item with one option has nowhere to give way to.
        for (int item = 0; item < choice.length; item++) {
            if (options.first[item + 1] - options.first[item] == 1) {
                place(item, new int[] {options.first[item]}, refusing -> {});
            }
        }
    }

    /**
     * Puts a waiting item on the first of these options that has room. Blocked room serves if there is no other.
     *
     * @param refused told of each option before that one
     * @return the item's option, or {@link Options#NONE}
     */
    int place(int item, int[] ranked, IntConsumer refused) {
        if (choice[item] != Options.NONE) {
            return choice[item];
        }
        int lastResort = Options.NONE;
        for (int option : ranked) {
            long left = room[options.node[option]] - options.size[option];
            if (left >= 0 && (double) left >= blockedFor(item, options.node[option])) {
                put(item, option);
                return option;
            }
            lastResort = left >= 0 && lastResort == Options.NONE ? option : lastResort;
            refused.accept(option);
        }
        if (lastResort != Options.NONE) {
            put(item, lastResort);
        }
        return lastResort;
    }

    int[] choice() {
        return choice.clone();
    }

    /** The capacities, with each node that has a neighbour held to what it stores now. */
    long[] spreadCapacities() {
        long[] spread = new long[room.length];
        Arrays.setAll(spread, node -> options.capacity[node] - (hasNeighbour(node) ? room[node] : 0));
        return spread;
    }

    private boolean hasNeighbour(int node) {
        Node own = options.problem.nodes().get(node);
        return options.problem.nodes().stream().anyMatch(other -> occupation.areNeighbours(own, other));
    }

    private double blockedFor(int item, int node) {
        return blocked[node] == 0
                ? 0
                : blocked[node]
                        - sourceOf(item)
                                .map(blockedBySource::get)
                                .map(own -> own[node])
                                .orElse(0.0);
    }

    private Optional<String> sourceOf(int item) {
        return options.problem.items().get(item).source();
    }

    private void put(int item, int option) {
        choice[item] = option;
        room[options.node[option]] -= options.size[option];
        if (occupation.share() == 0) {
            return;
        }
        double[] own = sourceOf(item)
                .map(source -> blockedBySource.computeIfAbsent(source, unused -> new double[room.length]))
                .orElseGet(() -> new double[room.length]);
        Node host = options.problem.nodes().get(options.node[option]);
        for (int node = 0; node < room.length; node++) {
            if (occupation.areNeighbours(host, options.problem.nodes().get(node))) {
                blocked[node] += occupation.share() * options.size[option];
                own[node] += occupation.share() * options.size[option];
            }
        }
    }
}
