package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Algorithm 1 of Dey and Schabanel, "Customized Newspaper Broadcast": each slot airs a packet drawn with probability 1
 * over its ideal period. A cycle is finite, so the packets that the draws missed are added at its end.
 *
 * <p>Guarantee: an endless run of draws is within 2 H(n) times the bound in expectation, for n packets (Theorems 1 and
 * 3). Nothing is promised on gaps. No precondition; O(log n) a slot.
 */
final class RandomizedScheduler {
    private static final double SHORTENING_LOSS = 1e-4;
    private static final int LONGEST_PERIODS_PER_CYCLE = 4;
    private static final int FEWEST_DRAWS = 1 << 12;
    /** Nearly every slot is a run of its own, so the cycle is kept to this many unless the packets are more. */
    private static final int MANY_DRAWS = 1 << 20;

    private RandomizedScheduler() {}

    static Timeline schedule(Demand demand, Rates rates, long seed) {
        Rates shortened = rates.shortened(SHORTENING_LOSS);
        double[] cumulative = new double[demand.items()];
        double load = 0;
        for (int item = 0; item < cumulative.length; item++) {
            load += demand.packets[item] / shortened.period(item);
            cumulative[item] = load;
        }
        long wanted = Math.max(FEWEST_DRAWS, (long) (LONGEST_PERIODS_PER_CYCLE * shortened.longestPeriod()));
        long affordable = (long) (Math.max(MANY_DRAWS, demand.totalPackets()) / load);
        long draws = Math.min(Math.min(wanted, affordable), Cycle.MOST_SLOTS - demand.totalPackets());

        SplittableRandom random = new SplittableRandom(seed);
        boolean[][] aired =
                Arrays.stream(demand.packets).mapToObj(boolean[]::new).toArray(boolean[][]::new);
        Timeline timeline = new Timeline();
        while (timeline.slots() < draws) {
            int found = Arrays.binarySearch(cumulative, random.nextDouble());
            int item = found >= 0 ? found : -found - 1;
            if (item == cumulative.length) {
                timeline.add(Run.IDLE, 0, 1);
            } else {
                int packet = random.nextInt(demand.packets[item]);
                aired[item][packet] = true;
                timeline.add(item, packet, 1);
            }
        }
        addMissed(aired, timeline);
        return timeline;
    }

    private static void addMissed(boolean[][] aired, Timeline timeline) {
        for (int item = 0; item < aired.length; item++) {
            for (int packet = 0; packet < aired[item].length; packet++) {
                if (!aired[item][packet]) {
                    timeline.add(item, packet, 1);
                }
            }
        }
    }
}
