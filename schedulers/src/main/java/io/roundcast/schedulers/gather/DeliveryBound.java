package io.roundcast.schedulers.gather;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A weight that no one-shot plan exceeds: the lesser of two relaxations.
 *
 * <p>The first keeps only that the sink receives one send a slot. The second, for problems of modest size, puts a price on
 * each slot of each clique of senders, and lets every class buy its best schedule as if it were alone. Any prices prove
 * a bound (Lagrangian relaxation); subgradient steps look for good ones.
 */
final class DeliveryBound {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_SENDERS = 400;
    private static final int MOST_CELLS = 50_000;
    private static final int ROUNDS = 400;
    private static final long MOST_WORK = 60_000_000;
    private static final double STEP_DECAY = 0.985;

    private final Hops hops;
    private final int[][] cliquesOfNode;
    private final double[][] prices;
    private final int[][] uses;
    private final int length;

    private DeliveryBound(Hops hops, int length) {
        this.hops = hops;
        this.length = length;
        List<BitSet> cliques = CliqueCover.of(hops, hops.senders());
        cliquesOfNode = new int[hops.tree.size()][];
        Arrays.setAll(
                cliquesOfNode,
                node -> IntStream.range(0, cliques.size())
                        .filter(clique -> cliques.get(clique).get(node))
                        .toArray());
        prices = new double[cliques.size()][length];
        uses = new int[cliques.size()][length];
    }

    /** The bound on what hops can deliver, given a weight that some plan does deliver. */
    static double of(Hops hops, double reached) {
        double bound = atSink(hops);
        int length = IntStream.range(0, hops.size()).map(hops::window).max().orElse(0);
        if (isMet(bound, reached) || hops.senders().length > MOST_SENDERS || (long) length * hops.size() > MOST_CELLS) {
            return bound;
        }
        return new DeliveryBound(hops, length).lower(bound, reached);
    }

    static boolean isMet(double bound, double value) {
        return value >= bound * (1 - TOLERANCE);
    }

    /** The last hops are unit jobs with deadlines, so dropping the lightest at each overflow is optimal. */
    private static double atSink(Hops hops) {
        double[] behind = hops.weightBehind();
        int[] last = IntStream.range(0, hops.size())
                .filter(hop -> hops.next[hop] == Hops.NONE)
                .toArray();
        PriorityQueue<Double> kept = new PriorityQueue<>();
        for (int hop : Groups.sorted(last, hops::window)) {
            kept.add(behind[hop]);
            if (kept.size() > hops.window(hop)) {
                kept.remove();
            }
        }
        return kept.stream().mapToDouble(Double::doubleValue).sum();
    }

    private double lower(double known, double reached) {
        boolean whole = Arrays.stream(hops.weight).allMatch(weight -> weight == Math.rint(weight));
        long entries =
                Arrays.stream(cliquesOfNode).mapToLong(each -> each.length).sum();
        long rounds = Math.min(ROUNDS, MOST_WORK / (length * (entries + hops.size() + 3L * prices.length)));
        double bound = known;
        double stride = 2;
        for (int round = 0; round < rounds && !isMet(bound, reached); round++) {
            double priced = buy();
            bound = Math.min(bound, whole ? Math.floor(priced * (1 + TOLERANCE)) : priced);
            reprice(stride * (priced - reached));
            stride *= STEP_DECAY;
        }
        return bound;
    }

    /** The bound that the present prices prove. Counts the uses of each clique's slots. */
    private double buy() {
        double[][] tolls = new double[cliquesOfNode.length][];
        Arrays.setAll(tolls, this::tolls);
        // The most that a hop and those behind it can gain in the slots before each index.
        double[][] gains = new double[hops.size()][];
        double total = Arrays.stream(prices).flatMapToDouble(Arrays::stream).sum();
        for (int hop = hops.size() - 1; hop >= 0; hop--) {
            double[] gain = new double[hops.window(hop) + 1];
            for (int slot = 0; slot + 1 < gain.length; slot++) {
                double sent = hops.weight[hop] - tolls[hops.node[hop]][slot];
                for (int feeder : hops.feeders[hop]) {
                    sent += gains[feeder][slot];
                }
                gain[slot + 1] = Math.max(gain[slot], sent);
            }
            gains[hop] = gain;
            total += hops.next[hop] == Hops.NONE ? gain[gain.length - 1] : 0;
        }
        countUses(gains);
        return total;
    }

    private double[] tolls(int node) {
        double[] tolls = new double[hops.load(node) == 0 ? 0 : length];
        for (int clique : cliquesOfNode[node]) {
            for (int slot = 0; slot < length; slot++) {
                tolls[slot] += prices[clique][slot];
            }
        }
        return tolls;
    }

    private void countUses(double[][] gains) {
        Arrays.stream(uses).forEach(row -> Arrays.fill(row, 0));
        int[] slots = new int[hops.size()];
        for (int hop = 0; hop < slots.length; hop++) {
            int slot = (hops.next[hop] == Hops.NONE ? hops.window(hop) : slots[hops.next[hop]]) - 1;
            while (slot >= 0 && gains[hop][slot + 1] == gains[hop][slot]) {
                slot--;
            }
            slots[hop] = slot;
            if (slot >= 0) {
                for (int clique : cliquesOfNode[hops.node[hop]]) {
                    uses[clique][slot]++;
                }
            }
        }
    }

    private void reprice(double drop) {
        double squares = 0;
        for (int clique = 0; clique < prices.length; clique++) {
            for (int slot = 0; slot < length; slot++) {
                double excess = uses[clique][slot] - 1;
                squares += excess > 0 || prices[clique][slot] > 0 ? excess * excess : 0;
            }
        }
        double step = drop / Math.max(1, squares);
        for (int clique = 0; clique < prices.length; clique++) {
            for (int slot = 0; slot < length; slot++) {
                prices[clique][slot] = Math.max(0, prices[clique][slot] + step * (uses[clique][slot] - 1));
            }
        }
    }
}
