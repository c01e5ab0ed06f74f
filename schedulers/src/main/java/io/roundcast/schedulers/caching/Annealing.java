package io.roundcast.schedulers.caching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Simulated annealing that exchanges files in one cache, or trades two between neighbours. The standing minimum cut bounds
 * what an exchange can gain, so most are turned down without touching the flow.
 */
final class Annealing {
    /** Temperatures, as shares of what a median copy serves. */
    private static final double HOT = 0.12;

    private static final double COLD = 0.015;

    /** With fewer steps than this for each link, there is no time to recover from heat, and less is applied. */
    private static final double AMPLE_STEPS_PER_LINK = 2_000;

    /** With more, several shorter runs escape more local optima than one long one. */
    private static final double RUN_STEPS_PER_LINK = 5_000;

    private static final int DRAWS_PER_TRADE = 3;
    private static final int STAGES = 50;
    private static final int MOST_CHANGES = 24;
    private static final int STEPS_PER_DRAW = 8;

    private final Flow flow;
    private final Network network;
    private final double[] bonus;
    private final SplittableRandom random;
    private final int[] changes = new int[MOST_CHANGES];

    /** The copies in which the placement differs from the best one seen. */
    private final BitSet strayed = new BitSet();

    private int changed;
    private long draws;
    private double behindBest;

    /** The bonus of a copy counts as requests served for as long as it is held. */
    Annealing(Flow flow, double[] bonus, long seed) {
        this.flow = flow;
        this.network = flow.network;
        this.bonus = bonus;
        this.random = new SplittableRandom(seed);
    }

    /** Leaves the flow at the best placement seen in so many steps, or at the first that serves enough. */
    void improve(long steps, long enough) {
        long[] loads = flow.placement().stream()
                .mapToLong(flow::carried)
                .filter(load -> load > 0)
                .sorted()
                .toArray();
        if (loads.length == 0) {
            return;
        }
        double scale = (double) loads[loads.length / 2]
                * Math.min(1, Math.sqrt((double) steps / network.links / AMPLE_STEPS_PER_LINK));
        int runs = (int) Math.max(1, (double) steps / network.links / RUN_STEPS_PER_LINK);
        for (int run = 0; run < runs; run++) {
            cool(scale, steps / runs, enough);
        }
        strayed.stream().forEach(flow::flip);
        flow.reroute();
    }

    private void cool(double scale, long steps, long enough) {
        long start = spent();
        for (int stage = 1; stage <= STAGES; stage++) {
            double temperature = scale * HOT * Math.pow(COLD / HOT, (double) stage / STAGES);
            while (spent() - start < steps / STAGES * stage && flow.served() < enough) {
                exchange(random.nextInt(network.caches), temperature * Math.log(1 - random.nextDouble()));
            }
        }
    }

    private long spent() {
        return flow.steps() + STEPS_PER_DRAW * draws;
    }

    private void exchange(int cache, double leastGain) {
        draws++;
        boolean trade = random.nextInt(DRAWS_PER_TRADE) == 0;
        if (!(trade ? drawTrade(cache) : draw(cache))) {
            return;
        }
        double gain = 0;
        double most = 0;
        for (int at = 0; at < changed; at++) {
            int sign = flow.holds(changes[at]) ? -1 : 1;
            gain += sign * bonus[changes[at]];
            most += trade || flow.isCongested(cache) ? 0 : sign * flow.worth(changes[at], 1);
        }
        if (!trade && gain + most < leastGain) {
            return;
        }
        long before = flow.served();
        apply();
        gain += (double) (flow.served() - before);
        if (gain < leastGain) {
            apply();
            return;
        }
        behindBest -= gain;
        Arrays.stream(changes, 0, changed).forEach(strayed::flip);
        if (behindBest < 0) {
            behindBest = 0;
            strayed.clear();
        }
    }

    /** Draws a copy to add, others to evict until it fits, and more to add in the room that those leave. */
    private boolean draw(int cache) {
        int held = flow.heldCount(cache);
        if (held == network.copiesOf[cache].length) {
            return false;
        }
        changed = 0;
        int added = candidate(cache);
        if (flow.holds(added)) {
            return false;
        }
        changes[changed++] = added;
        long room = flow.room(cache) - network.copySize[added];
        while (room < 0 && changed < MOST_CHANGES) {
            int evicted = flow.heldCopy(cache, random.nextInt(held));
            if (!isDrawn(evicted)) {
                changes[changed++] = evicted;
                room += network.copySize[evicted];
            }
        }
        for (int tries = changed; room > 0 && tries < MOST_CHANGES / 2; tries++) {
            int extra = candidate(cache);
            if (!flow.holds(extra) && network.copySize[extra] <= room && !isDrawn(extra)) {
                changes[changed++] = extra;
                room -= network.copySize[extra];
            }
        }
        return room >= 0;
    }

    /** Draws a file of this cache and one of a neighbour to change places. */
    private boolean drawTrade(int cache) {
        int other = network.neighbours[cache].length == 0
                ? cache
                : network.neighbours[cache][random.nextInt(network.neighbours[cache].length)];
        if (other == cache || flow.heldCount(cache) == 0 || flow.heldCount(other) == 0) {
            return false;
        }
        int given = flow.heldCopy(cache, random.nextInt(flow.heldCount(cache)));
        int taken = flow.heldCopy(other, random.nextInt(flow.heldCount(other)));
        changed = 0;
        long growth = network.copySize[taken] - network.copySize[given];
        return growth <= flow.room(cache)
                && -growth <= flow.room(other)
                && drawMove(given, other)
                && drawMove(taken, cache);
    }

    /** Whether the file can move to that cache, which it can if one of its users reaches both. */
    private boolean drawMove(int copy, int cache) {
        for (int at = network.copyLinks.start[copy]; at < network.copyLinks.start[copy + 1]; at++) {
            int demand = network.linkDemand[network.copyLinks.members[at]];
            draws++;
            for (int link = network.firstLink[demand]; link < network.firstLink[demand + 1]; link++) {
                if (network.linkCache[link] == cache) {
                    changes[changed++] = copy;
                    changes[changed++] = network.linkCopy[link];
                    return !flow.holds(network.linkCopy[link]);
                }
            }
        }
        return false;
    }

    /** Mostly one of the popular files, of which a cache and its neighbours share a few times what it holds. */
    private int candidate(int cache) {
        draws++;
        int[] copies = network.copiesOf[cache];
        int popular = Math.min(copies.length, 4 * flow.heldCount(cache) + 4);
        return copies[random.nextInt(random.nextInt(4) == 0 ? copies.length : popular)];
    }

    private boolean isDrawn(int copy) {
        for (int at = 0; at < changed; at++) {
            if (changes[at] == copy) {
                return true;
            }
        }
        return false;
    }

    private void apply() {
        for (int at = 0; at < changed; at++) {
            flow.flip(changes[at]);
        }
        flow.reroute();
    }
}
