package io.roundcast.schedulers.broadcast;

/**
 * The mean wait of a lineup, and how it would change if one airing moved alone. A later airing is caught by more of
 * those who tune in before it, but keeps waiting all who missed the one before.
 */
final class Pulls implements BundleSweep.Listener {
    private final Lineup lineup;
    /** The net gain from moving later, for each item's airings in order of time. */
    private final double[] pulls;
    /** The sum of the pulls on each item, whatever their direction. */
    private final double[] strains;

    private final long steps;
    private double meanWait;

    // The sweep of one bundle.
    private double chance;
    private int firstSlot;
    private int lastSlot;
    private int awaitedItem;
    private int awaitedTurn;

    Pulls(Demand demand, Lineup lineup, Timeline timeline) {
        this.lineup = lineup;
        pulls = new double[lineup.airings()];
        strains = new double[demand.items()];
        BundleSweep sweep = new BundleSweep(CycleEvaluator.recurrences(demand, timeline), timeline.slots());
        for (int bundle = 0; bundle < demand.bundles.length; bundle++) {
            chance = demand.chances[bundle];
            awaitedItem = -1;
            meanWait += chance * sweep.meanWait(demand.bundles[bundle], this);
            awaitedUntil(firstSlot + timeline.slots());
        }
        steps = sweep.steps();
    }

    /** Items air whole, so an item's stretches are its airings. */
    @Override
    public void delayed(int item, int stretch, int slot, int delaySlots) {
        if (awaitedItem < 0) {
            firstSlot = slot;
        } else {
            awaitedUntil(slot);
        }
        pull(item, stretch, chance * delaySlots);
        awaitedItem = item;
        awaitedTurn = stretch + 1 == lineup.repeats(item) ? 0 : stretch + 1;
        lastSlot = slot;
    }

    private void awaitedUntil(int slot) {
        pull(awaitedItem, awaitedTurn, -chance * (slot - lastSlot));
    }

    private void pull(int item, int turn, double later) {
        pulls[lineup.firstAiring(item) + turn] += later;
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
