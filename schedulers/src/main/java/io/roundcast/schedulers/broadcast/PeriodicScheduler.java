package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Our perfectly periodic schedule. Periods come from a chain in which each divides the next; the longest period and
 * the ratios are searched, and the bound's periods are rounded up or down to the chain so that they fill the channel.
 *
 * <p>Guarantee: every gap limit is met. Precondition: {@link GapLimits#canBeMet}. Complexity: a bounded number of
 * chains, each tried in O(n log n) plus the size of the bundles. It refines Algorithm 2 of Dey and Schabanel,
 * "Customized Newspaper Broadcast", but has no proven ratio of its own.
 */
final class PeriodicScheduler {
    /** The fraction of the value given up for a shorter cycle. */
    private static final double SHORTENING_LOSS = 0.002;

    private static final long WORK_BUDGET = 30_000_000;
    private static final int LENGTHS_PER_OCTAVE = 12;
    private static final int[] OTHER_RATIOS = {3, 5};
    private static final int MOST_LEVELS = 25;

    private final Demand demand;
    private final Repeats rounding;
    private final double shortestPeriod;
    private final int shortestLimit;
    private final int longestCycle;
    private long triesLeft;

    private @Nullable Rounding best;

    private PeriodicScheduler(Demand demand, Rates rates) {
        this.demand = demand;
        rounding = new Repeats(demand, Repeats.wishes(demand, rates), rates.idles());
        shortestPeriod = Arrays.stream(rates.periods()).min().orElseThrow();
        shortestLimit = Arrays.stream(demand.gapLimits).min().orElseThrow();
        longestCycle = (int) Math.min(demand.longestGapLimit(), Math.ceil(Math.sqrt(2) * rates.longestPeriod()));
        triesLeft = Math.max(LENGTHS_PER_OCTAVE, WORK_BUDGET / (demand.memberships() + 30L * demand.items()));
    }

    static List<PeriodicRun> schedule(Demand demand, Rates rates) {
        GapChain safeChain = GapLimits.require(demand);
        PeriodicScheduler search = new PeriodicScheduler(demand, rates.shortened(SHORTENING_LOSS));
        search.tryFlat();
        search.searchRatios();
        search.tryRefined(safeChain.periods());
        Rounding best = Objects.requireNonNull(search.best, "the safe chain always fits");
        return PeriodicLayout.place(demand.packets, best, order(demand, best.repeats()));
    }

    /** Among many items, one alone can seldom leave its closest mates with gain, so they are regrouped in blocks. */
    private static int[] order(Demand demand, int[] repeats) {
        if (!Regrouping.appliesTo(repeats)) {
            return MateOrder.of(demand, repeats);
        }
        Blocks blocks = new Blocks(demand, repeats);
        return blocks.expand(Regrouping.order(blocks.demand(), blocks.repeats()));
    }

    private void tryFlat() {
        tryLadder((int) demand.totalPackets(), new int[] {1});
    }

    /** Starts from doublings, then keeps each change of one ratio that helps, from the longest periods down. */
    private void searchRatios() {
        int[] ratios = new int[MOST_LEVELS];
        Arrays.fill(ratios, 2);
        tryLengths(ratios);
        for (int level = 0; longestCycle >> level > shortestPeriod; level++) {
            for (int ratio : OTHER_RATIOS) {
                int[] changed = ratios.clone();
                changed[level] = ratio;
                ratios = tryLengths(changed) ? changed : ratios;
            }
        }
    }

    private boolean tryLengths(int[] ratios) {
        boolean improved = false;
        int lastTried = 0;
        for (int step = 0; step < LENGTHS_PER_OCTAVE && triesLeft > 0; step++) {
            double slots = longestCycle * StrictMath.pow(2, (double) -step / LENGTHS_PER_OCTAVE);
            int[] ladder = ladder(slots, ratios);
            int most = ladder[ladder.length - 1];
            int cycleSlots = Math.min(shortestLimit, (int) (slots / most)) * most;
            if (cycleSlots > 0 && cycleSlots != lastTried) {
                improved |= tryLadder(cycleSlots, ladder);
                lastTried = cycleSlots;
            }
        }
        return improved;
    }

    /** Products of the ratios, until a cycle of so many slots has a period near the shortest one wanted. */
    private int[] ladder(double slots, int[] ratios) {
        int[] ladder = new int[MOST_LEVELS + 1];
        ladder[0] = 1;
        int top = 0;
        while (slots / ladder[top] > Math.min(Math.sqrt(2) * shortestPeriod, 1.05 * shortestLimit)) {
            ladder[top + 1] = ladder[top] * ratios[top];
            top++;
        }
        return Arrays.copyOf(ladder, top + 1);
    }

    /** Tries the chain with every period that can be put between its own, so that wanted items may air faster. */
    private void tryRefined(int[] periods) {
        int cycleSlots = periods[periods.length - 1];
        IntStream.Builder ladder = IntStream.builder().add(1);
        int period = cycleSlots;
        for (int level = periods.length - 2; level >= -1; level--) {
            int shorter = level < 0 ? 1 : periods[level];
            int factor = 2;
            while (period > shorter) {
                int ratio = period / shorter;
                while (ratio % factor != 0) {
                    factor = factor * factor > ratio ? ratio : factor + 1;
                }
                period /= factor;
                ladder.add(cycleSlots / period);
            }
        }
        tryLadder(cycleSlots, ladder.build().toArray());
    }

    private boolean tryLadder(int cycleSlots, int[] ladder) {
        triesLeft--;
        Optional<Rounding> better = rounding.fit(cycleSlots, cycleSlots, ladder)
                .filter(fit -> best == null || fit.idealValue() < best.idealValue());
        better.ifPresent(fit -> best = fit);
        return better.isPresent();
    }
}
