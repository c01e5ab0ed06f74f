package io.roundcast.schedulers.link;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Cycle;
import java.util.Arrays;
import java.util.List;

/**
 * Times simulated receivers on the packets of a cycle. They tune in at points spread evenly over it, and each loses packets
 * of its own. The same input gives the same answer. The mean over all bundles is within about 1% of the true one, and a rarely
 * wanted bundle's within about 5%; less closely where all bundles together have over a million packets.
 */
public final class LinkEvaluator {
    private static final int RECEIVERS = 30_000;
    private static final int MIN_RECEIVERS_EACH = 4;
    private static final int USUAL_RECEIVERS_EACH = 200;

    /** The packets that are looked at, for the receivers that each bundle gets and again for those shared out by weight. */
    private static final double PACKET_BUDGET = 6e6;

    /** Its multiples spread more evenly than any others, whatever the bundle's period. */
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private LinkEvaluator() {}

    /**
     * The mean slots from tuning in to holding each bundle's objects and their tables; infinite where one never airs whole.
     *
     * @param problem has an item for each airing, whose packets are the airing's slots
     */
    public static double[] bundleWaitSlots(Link link, BroadcastProblem problem, List<Airing> airings, Cycle cycle) {
        if (airings.size() != problem.items().size()) {
            throw new InvalidProblemException("airings", "there must be one for each item");
        }
        int[][] bundles = LinkProblem.membersOf(problem);
        double[] chances = LinkProblem.chancesOf(problem.bundles());
        double[] packets = Arrays.stream(bundles)
                .mapToDouble(members -> Arrays.stream(members)
                        .mapToDouble(object -> airings.get(object).packets())
                        .sum())
                .toArray();
        double each = Math.min(
                USUAL_RECEIVERS_EACH, PACKET_BUDGET / Arrays.stream(packets).sum());
        SimulatedReceiver receiver = new SimulatedReceiver(link, airings, cycle);
        double[] waits = new double[bundles.length];
        long serial = 0;
        for (int bundle = 0; bundle < bundles.length; bundle++) {
            double byWeight = chances[bundle] * Math.min(RECEIVERS, PACKET_BUDGET / packets[bundle]);
            int receivers = (int) Math.max(MIN_RECEIVERS_EACH, Math.max(each, byWeight));
            for (int count = 0; count < receivers; count++, serial++) {
                waits[bundle] +=
                        receiver.waitSlots(bundles[bundle], (double) serial * GOLDEN_RATIO % 1, serial) / receivers;
            }
        }
        return waits;
    }
}
