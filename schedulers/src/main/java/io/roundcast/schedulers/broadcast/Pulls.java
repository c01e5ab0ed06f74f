package io.roundcast.schedulers.broadcast;

import java.util.Arrays;

/**
 * The mean wait of a lineup, and how it would change if one airing moved alone. A later airing is caught by more of
 * those who tune in before it, but keeps waiting all who missed the one before. Items air whole, which makes this much
 * quicker than a {@link BundleSweep}.
 */
final class Pulls {
    private final Lineup lineup;
    private final int slots;
    /** Each item's airings in order of time, two numbers each: its first slot, and the last slot of the next one. */
    private final int[] spans;
    /** The net gain from moving later, for each item's airings in order of time. */
    private final double[] pulls;
    /** The sum of the pulls on each item, whatever their direction. */
    private final double[] strains;

    /** One bundle's airings: the first slot in the high half, the member's place in the low. */
    private long[] airings = new long[64];

    private final int[] cursors;
    private long steps;
    private double meanWait;

    Pulls(Demand demand, Lineup lineup, int[] sequence) {
        this.lineup = lineup;
        slots = lineup.slots();
        spans = spans(demand, lineup, sequence);
        pulls = new double[lineup.airings()];
        strains = new double[demand.items()];
        cursors = new int[demand.items()];
        for (int bundle = 0; bundle < demand.bundles.length; bundle++) {
            sweep(demand.bundles[bundle], demand.chances[bundle], demand.packets);
        }
    }

    private static int[] spans(Demand demand, Lineup lineup, int[] sequence) {
        int[] spans = new int[2 * lineup.airings()];
        int[] turns = new int[demand.items()];
        int slot = 0;
        for (int airing : sequence) {
            int item = lineup.item(airing);
            if (item != Run.IDLE) {
                spans[2 * (lineup.firstAiring(item) + turns[item]++)] = slot;
            }
            slot += lineup.length(airing);
        }
        for (int item = 0; item < turns.length; item++) {
            int first = lineup.firstAiring(item);
            int end = first + turns[item];
            for (int airing = first; airing < end; airing++) {
                int next = airing + 1 < end ? spans[2 * airing + 2] : slot + spans[2 * first];
                spans[2 * airing + 1] = next + demand.packets[item] - 1;
            }
        }
        return spans;
    }

    /** Follows round the cycle the slot in which a receiver that tunes in now would be done. */
    private void sweep(int[] members, double chance, int[] packets) {
        int count = listAirings(members);
        int done = 0;
        for (int item : members) {
            done = Math.max(done, spans[2 * lineup.firstAiring(item + 1) - 1] - slots);
        }
        // The sum of (done - t + 1) for t from 1 to slots; a delay at slot s adds to the terms with t > s.
        long waited = (long) done * slots - (long) slots * (slots - 1) / 2;
        int awaitedItem = -1;
        int awaitedAiring = 0;
        long firstDelay = 0;
        long lastDelay = 0;
        for (int index = 0; index < count; index++) {
            int member = (int) airings[index];
            int airing = cursors[member]++;
            int back = spans[2 * airing + 1];
            if (back > done) {
                int item = members[member];
                long last = spans[2 * airing] + packets[item] - 1L;
                long gap = back - last;
                long first = Math.max(spans[2 * airing], done - gap + 1);
                waited += (first + gap - done) * (slots - first) + (last - first) * (2L * slots - first - last - 1) / 2;
                if (awaitedItem < 0) {
                    firstDelay = first;
                } else {
                    pull(awaitedItem, awaitedAiring, -chance * (first - lastDelay));
                }
                pull(item, airing, chance * (back - done));
                awaitedItem = item;
                awaitedAiring = airing + 1 == lineup.firstAiring(item + 1) ? lineup.firstAiring(item) : airing + 1;
                lastDelay = first;
                done = back;
            }
        }
        pull(awaitedItem, awaitedAiring, -chance * (firstDelay + slots - lastDelay));
        meanWait += chance * ((double) waited / slots);
        steps += count;
    }

    private int listAirings(int[] members) {
        int count = 0;
        for (int member = 0; member < members.length; member++) {
            cursors[member] = lineup.firstAiring(members[member]);
            int end = lineup.firstAiring(members[member] + 1);
            if (count + end - cursors[member] > airings.length) {
                airings = Arrays.copyOf(airings, 2 * (count + end - cursors[member]));
            }
            for (int airing = cursors[member]; airing < end; airing++) {
                airings[count++] = (long) spans[2 * airing] << Integer.SIZE | member;
            }
        }
        if (members.length > 1) {
            Arrays.sort(airings, 0, count);
        }
        return count;
    }

    private void pull(int item, int airing, double later) {
        pulls[airing] += later;
        strains[item] += Math.abs(later);
    }

    /** The pull towards a later time on the item's first, second, ... airing of the cycle. */
    double on(int item, int turn) {
        return pulls[lineup.firstAiring(item) + turn];
    }

    /** The size of the pulls on one airing of the item, on average. */
    double strain(int item) {
        return strains[item] / lineup.repeats(item);
    }

    double meanWait() {
        return meanWait;
    }

    /** The work that the measurement took. */
    long steps() {
        return steps;
    }
}
