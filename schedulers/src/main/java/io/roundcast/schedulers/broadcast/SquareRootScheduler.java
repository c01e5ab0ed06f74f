package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The classic rule, blind to bundles: whole items, evenly spaced, at periods in proportion to sqrt(packets /
 * popularity), where an item's popularity is the weight of all bundles that hold it.
 *
 * <p>Guarantee: none with bundles. Dey and Schabanel, "Customized Newspaper Broadcast", section 3.2, show it sqrt(n)
 * times worse than the best. Gap limits cap the rates, but single gaps may pass them. No precondition; O(r log r) for r
 * runs.
 */
final class SquareRootScheduler {
    private static final double SHORTENING_LOSS = 0.002;
    private static final int LONGEST_PERIODS_PER_CYCLE = 3;

    private final Demand demand;
    private final int[] repeats;
    private final int idleSlots;

    SquareRootScheduler(Demand demand) {
        this.demand = demand;
        Rates rates = new Rates(demand, popularity(demand), Cycle.MOST_SLOTS).shortened(SHORTENING_LOSS);
        double[] periods = rates.periods();
        int slots = (int) Math.min(Cycle.MOST_SLOTS, Math.ceil(LONGEST_PERIODS_PER_CYCLE * rates.longestPeriod()));
        repeats = Arrays.stream(periods)
                .mapToInt(period -> (int) Math.max(1, Math.round(slots / period)))
                .toArray();
        if (Lineup.busySlots(demand.packets, repeats) > Cycle.MOST_SLOTS) {
            Arrays.setAll(repeats, item -> (int) Math.max(1, slots / periods[item]));
        }
        idleSlots = rates.idles() ? (int) Math.max(0, slots - Lineup.busySlots(demand.packets, repeats)) : 0;
    }

    /** A floor on the value of the cycle, known without building it. */
    double idealValue() {
        return demand.idealValue((int) Lineup.busySlots(demand.packets, repeats) + idleSlots, repeats);
    }

    Timeline schedule() {
        int[] order = IntStream.range(0, repeats.length)
                .boxed()
                .sorted(Comparator.comparingInt(item -> -repeats[item]))
                .mapToInt(Integer::intValue)
                .toArray();
        Lineup lineup = Lineup.spread(demand.packets, repeats, order, idleSlots);
        return lineup.timeline(lineup.sequence());
    }

    private static double[] popularity(Demand demand) {
        double[] popularity = new double[demand.items()];
        for (int bundle = 0; bundle < demand.bundles.length; bundle++) {
            for (int item : demand.bundles[bundle]) {
                popularity[item] += demand.chances[bundle];
            }
        }
        double total = Arrays.stream(popularity).sum();
        return total == 0
                ? popularity
                : Arrays.stream(popularity).map(share -> share / total).toArray();
    }
}
