package io.roundcast.schedulers.staging;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;

/**
 * Chen's Algorithms 2 and 3: each source offers its items in their order to the cheapest nodes, which serve the first to
 * come. The seed interleaves the sources. Guarantee and time are those of {@link CentralizedStaging}.
 */
final class DistributedStaging {
    private DistributedStaging() {}

    /** What one source knows: the items that it has yet to send, and what it has stored where. */
    private record Sender(Queue<Integer> waiting, Map<Integer, Long> stored) {
        Sender() {
            this(new ArrayDeque<>(), new HashMap<>());
        }
    }

    static Outcome solve(Options options, long seed, double bound) {
        Shelves shelves = new Shelves(options, options.problem.occupation());
        Map<String, List<String>> refusals = new HashMap<>();
        for (Sender sender : turns(options, seed)) {
            int item = sender.waiting().remove();
            int option = shelves.place(item, options.ranked(item, it -> options.cost[it]), refusing -> {
                int node = options.node[refusing];
                // A source does not ask for room that it has filled itself.
                if (options.size[refusing]
                        <= options.capacity[node] - sender.stored().getOrDefault(node, 0L)) {
                    refusals.computeIfAbsent(options.itemId(item), id -> new ArrayList<>())
                            .add(options.nodeId(refusing));
                }
            });
            if (option != Options.NONE) {
                sender.stored().merge(options.node[option], options.size[option], Long::sum);
            }
        }
        return new Outcome(shelves.choice(), bound, refusals);
    }

    private static List<Sender> turns(Options options, long seed) {
        Map<String, Sender> senders = new HashMap<>();
        List<Sender> turns = new ArrayList<>();
        for (Item item : options.problem.items()) {
            Sender sender = item.source()
                    .map(source -> senders.computeIfAbsent(source, id -> new Sender()))
                    .orElseGet(Sender::new);
            sender.waiting().add(turns.size());
            turns.add(sender);
        }
        Collections.shuffle(turns, new Random(seed));
        return turns;
    }
}
