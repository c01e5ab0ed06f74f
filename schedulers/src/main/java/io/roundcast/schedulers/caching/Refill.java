package io.roundcast.schedulers.caching;

import java.util.Arrays;
import java.util.BitSet;

/** Chooses one cache's files anew at a time, as a knapsack of what each is worth beside the other caches. */
final class Refill {
    /** The worth of relieving a congested cache is somewhere from 0 to 1, so the rounds try several. */
    private static final double[] RELIEFS = {0, 1, 0.5, 0.25, 0.75};

    private static final int MOST_ROUNDS = 15;

    private final Flow flow;
    private final Network network;
    private final double[] bonus;
    private final double[] worth;

    /** The bonus of a copy counts as requests served for as long as it is held. */
    Refill(Flow flow, double[] bonus) {
        this.flow = flow;
        this.network = flow.network;
        this.bonus = bonus;
        this.worth = new double[network.copies];
    }

    /** Adds what is worth most to the given room, and evicts nothing. */
    void topUp(long[] room) {
        for (int cache = 0; cache < network.caches; cache++) {
            BitSet added = new BitSet();
            int[] absent = Arrays.stream(network.copiesOf[cache])
                    .filter(copy -> !flow.holds(copy) && network.copySize[copy] <= room[network.copyCache[copy]])
                    .toArray();
            network.pack(ranked(absent, 0), room, added);
            flipAll(added.stream().toArray());
        }
    }

    /** Goes round the caches until nothing gains, or so many more steps are spent. */
    void improve(long steps) {
        long end = flow.steps() + steps;
        int idle = 0;
        for (int round = 0; round < MOST_ROUNDS && idle < RELIEFS.length && flow.steps() < end; round++) {
            boolean gained = false;
            boolean congested = false;
            for (int cache = 0; cache < network.caches && flow.steps() < end; cache++) {
                gained |= refill(cache, RELIEFS[round % RELIEFS.length]);
                congested |= flow.isCongested(cache);
            }
            if (network.caches == 1 || !(gained || congested)) {
                return;
            }
            idle = gained ? 0 : idle + 1;
        }
    }

    private boolean refill(int cache, double relief) {
        BitSet chosen = knapsack(ranked(network.copiesOf[cache], relief));
        int[] changes = Arrays.stream(network.copiesOf[cache])
                .filter(copy -> chosen.get(copy) != flow.holds(copy))
                .toArray();
        double gain = Arrays.stream(changes)
                .mapToDouble(copy -> flow.holds(copy) ? -bonus[copy] : bonus[copy])
                .sum();
        long before = flow.served();
        flipAll(changes);
        if ((double) (flow.served() - before) + gain > 0) {
            return true;
        }
        flipAll(changes);
        return false;
    }

    /** The copies that are worth something, by falling worth per unit of size. */
    private int[] ranked(int[] copies, double relief) {
        for (int copy : copies) {
            worth[copy] = flow.worth(copy, relief) + bonus[copy];
        }
        return Ranking.falling(
                Arrays.stream(copies).filter(copy -> worth[copy] > 0).toArray(),
                copy -> worth[copy] / (double) network.copySize[copy]);
    }

    /** The better of two greedy fills, one of which starts with the most valuable copy: half the optimum at least. */
    private BitSet knapsack(int[] ranked) {
        BitSet plain = new BitSet();
        network.pack(ranked, network.storage.clone(), plain);
        int best = Arrays.stream(ranked)
                .reduce((one, other) -> worth[other] > worth[one] ? other : one)
                .orElse(-1);
        if (best < 0 || plain.get(best)) {
            return plain;
        }
        BitSet led = new BitSet();
        led.set(best);
        network.pack(ranked, network.roomBeside(led), led);
        return worthOf(led) > worthOf(plain) ? led : plain;
    }

    private double worthOf(BitSet copies) {
        return copies.stream().mapToDouble(copy -> worth[copy]).sum();
    }

    private void flipAll(int[] copies) {
        if (copies.length > 0) {
            Arrays.stream(copies).forEach(flow::flip);
            flow.reroute();
        }
    }
}
