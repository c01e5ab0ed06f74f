package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The sends of a plan in which a hop may be sent many times. */
final class Logbook {
    private static final int MOST_SENDS = 4_000_000;

    private final Hops hops;
    private final Air air;
    private final List<TreeSet<Integer>> slotsOfHop;
    private final List<List<Send>> table = new ArrayList<>();
    private int sends;

    Logbook(Hops hops) {
        this.hops = hops;
        air = new Air(hops);
        slotsOfHop = Stream.generate(TreeSet<Integer>::new).limit(hops.size()).toList();
    }

    /** Whether an item can take the hop in this slot, by a send of its own or by joining one. */
    boolean admits(int hop, int slot) {
        return air.isFree(hops.node[hop], slot) || slotsOfHop.get(hop).contains(slot);
    }

    /** The first slot, not before {@code from}, that {@linkplain #admits admits} the hop. */
    int earliest(int hop, int from) {
        Integer shared = slotsOfHop.get(hop).ceiling(from);
        int free = air.earliestFree(hops.node[hop], from);
        return shared == null ? free : Math.min(shared, free);
    }

    void enter(int hop, int slot) {
        if (!slotsOfHop.get(hop).add(slot)) {
            return;
        }
        if (++sends > MOST_SENDS) {
            throw new InvalidProblemException(
                    "items", "this algorithm needs over " + MOST_SENDS + " sends for them; use the default algorithm");
        }
        air.take(hops.node[hop], slot);
        while (table.size() <= slot) {
            table.add(new ArrayList<>());
        }
        table.get(slot).add(hops.send(hop));
    }

    List<List<Send>> table() {
        return table;
    }
}
