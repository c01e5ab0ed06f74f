package io.roundcast.schedulers.caching;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A placement and its best routing, a maximum flow that is mended as copies come and go. Augmenting paths are sought among
 * caches, not demands, so a change costs little more than the links that it touches. Storage is the caller's concern.
 */
final class Flow {
    private static final int NO_CACHE = -1;

    final Network network;
    private final long[] unserved;
    private final long[] spare;
    private final long[] room;
    private final long[] routed;
    private final long[] carried;
    private final boolean[] held;
    private final int[] holders;
    private final int[][] shelf;
    private final int[] shelved;
    private final int[] position;

    /** For each cache, the unserved demand for what it holds. */
    private final long[] waiting;

    /** What one cache serves that another could. */
    private final long[][] movable;

    private final boolean[] congested;
    private final int[] queue;
    private final int[] parent;
    private long served;
    private long steps;

    Flow(Network network, long[] bandwidth) {
        this(network, network.demands.requests, bandwidth);
    }

    /** Amounts, by demand, are in the unit of the bandwidth. */
    Flow(Network network, long[] amounts, long[] bandwidth) {
        this.network = network;
        unserved = amounts.clone();
        spare = bandwidth.clone();
        room = network.storage.clone();
        routed = new long[network.links];
        carried = new long[network.copies];
        held = new boolean[network.copies];
        holders = new int[amounts.length];
        shelf = Arrays.stream(network.copiesOf).map(all -> new int[all.length]).toArray(int[][]::new);
        shelved = new int[network.caches];
        position = new int[network.copies];
        waiting = new long[network.caches];
        movable = new long[network.caches][network.caches];
        congested = new boolean[network.caches];
        queue = new int[network.caches];
        parent = new int[network.caches];
    }

    long served() {
        return served;
    }

    /** The work done so far, in links and caches visited. */
    long steps() {
        return steps;
    }

    long routed(int link) {
        return routed[link];
    }

    long carried(int copy) {
        return carried[copy];
    }

    boolean holds(int copy) {
        return held[copy];
    }

    long room(int cache) {
        return room[cache];
    }

    int heldCount(int cache) {
        return shelved[cache];
    }

    int heldCopy(int cache, int index) {
        return shelf[cache][index];
    }

    /** Whether more bandwidth there would serve more. These caches are one side of a minimum cut. */
    boolean isCongested(int cache) {
        return congested[cache];
    }

    BitSet placement() {
        BitSet placement = new BitSet(held.length);
        for (int cache = 0; cache < shelf.length; cache++) {
            Arrays.stream(shelf[cache], 0, shelved[cache]).forEach(placement::set);
        }
        return placement;
    }

    /** Changes to a placement, and routes. */
    Flow place(BitSet placement) {
        BitSet changes = placement();
        changes.xor(placement);
        changes.stream().forEach(this::flip);
        reroute();
        return this;
    }

    /** Adds a copy, or evicts it if it is held. The flow is not the greatest again until {@link #reroute}. */
    void flip(int copy) {
        int cache = network.copyCache[copy];
        int sign = held[copy] ? -1 : 1;
        for (int at = network.copyLinks.start[copy]; at < network.copyLinks.start[copy + 1]; at++) {
            int link = network.copyLinks.members[at];
            int demand = network.linkDemand[link];
            if (routed[link] > 0) {
                send(link, -routed[link]);
            }
            waiting[cache] += sign * unserved[demand];
            holders[demand] += sign;
            for (int other = network.firstLink[demand]; other < network.firstLink[demand + 1]; other++) {
                if (routed[other] > 0) {
                    movable[network.linkCache[other]][cache] += sign * routed[other];
                }
                steps++;
            }
        }
        held[copy] = !held[copy];
        room[cache] -= sign * network.copySize[copy];
        if (held[copy]) {
            position[copy] = shelved[cache];
            shelf[cache][shelved[cache]++] = copy;
        } else {
            int last = shelf[cache][--shelved[cache]];
            shelf[cache][position[copy]] = last;
            position[last] = position[copy];
        }
    }

    /** Serves all that can be served. No demand is served less than before. */
    void reroute() {
        for (int cache = 0; cache < spare.length; cache++) {
            take(cache, NO_CACHE, Math.min(spare[cache], waiting[cache]));
        }
        long before;
        do {
            before = served;
            int reached = search();
            for (int at = 0; at < reached; at++) {
                augment(queue[at]);
            }
        } while (served > before);
    }

    /**
     * What a copy adds, or would add, to a cache with bandwidth to spare.
     *
     * @param relief the worth of a request taken off a congested cache; at 1 the result bounds what the copy can gain
     */
    double worth(int copy, double relief) {
        int own = held[copy] ? 1 : 0;
        double worth = 0;
        int end = network.copyLinks.start[copy + 1];
        for (int at = network.copyLinks.start[copy]; at < end; at++) {
            int link = network.copyLinks.members[at];
            int demand = network.linkDemand[link];
            steps++;
            worth += holders[demand] == own
                    ? (double) (unserved[demand] + routed[link])
                    : sharedWorth(link, demand, relief);
        }
        return worth;
    }

    private double sharedWorth(int link, int demand, double relief) {
        long elsewhere = 0;
        for (int other = network.firstLink[demand]; other < network.firstLink[demand + 1]; other++) {
            steps++;
            if (other != link && held[network.linkCopy[other]]) {
                if (!congested[network.linkCache[other]]) {
                    return 0;
                }
                elsewhere += routed[other];
            }
        }
        return (double) (unserved[demand] + routed[link]) + relief * (double) elsewhere;
    }

    /** Marks and queues the caches that unserved demand can push work to, nearest first, and counts them. */
    private int search() {
        int tail = 0;
        for (int cache = 0; cache < spare.length; cache++) {
            congested[cache] = waiting[cache] > 0;
            if (congested[cache]) {
                parent[cache] = NO_CACHE;
                queue[tail++] = cache;
            }
        }
        steps += spare.length;
        for (int head = 0; head < tail && tail < spare.length; head++) {
            int from = queue[head];
            if (spare[from] == 0) {
                steps += network.neighbours[from].length;
                for (int to : network.neighbours[from]) {
                    if (!congested[to] && movable[from][to] > 0) {
                        congested[to] = true;
                        parent[to] = from;
                        queue[tail++] = to;
                    }
                }
            }
        }
        return tail;
    }

    private void augment(int end) {
        long amount = spare[end];
        for (int cache = end; cache != NO_CACHE && amount > 0; cache = parent[cache]) {
            amount = Math.min(amount, parent[cache] == NO_CACHE ? waiting[cache] : movable[parent[cache]][cache]);
        }
        for (int cache = end; cache != NO_CACHE && amount > 0; cache = parent[cache]) {
            take(cache, parent[cache], amount);
        }
    }

    /** Has a cache serve so much more, taken from another cache or from what is unserved. Its newest copies go first. */
    private void take(int cache, int from, long amount) {
        long left = amount;
        for (int index = shelved[cache] - 1; left > 0; index--) {
            int copy = shelf[cache][index];
            for (int at = network.copyLinks.start[copy]; at < network.copyLinks.start[copy + 1] && left > 0; at++) {
                int link = network.copyLinks.members[at];
                int demand = network.linkDemand[link];
                long part = from == NO_CACHE ? Math.min(left, unserved[demand]) : release(demand, from, left);
                if (part > 0) {
                    send(link, part);
                    left -= part;
                }
                steps++;
            }
        }
    }

    /** Takes up to so much of a demand off a cache, and says how much. */
    private long release(int demand, int cache, long most) {
        if (holders[demand] > 1) {
            for (int link = network.firstLink[demand]; link < network.firstLink[demand + 1]; link++) {
                steps++;
                if (network.linkCache[link] == cache && routed[link] > 0) {
                    long part = Math.min(most, routed[link]);
                    send(link, -part);
                    return part;
                }
            }
        }
        return 0;
    }

    private void send(int link, long amount) {
        int demand = network.linkDemand[link];
        int cache = network.linkCache[link];
        routed[link] += amount;
        carried[network.linkCopy[link]] += amount;
        unserved[demand] -= amount;
        spare[cache] -= amount;
        served += amount;
        for (int other = network.firstLink[demand]; other < network.firstLink[demand + 1]; other++) {
            if (held[network.linkCopy[other]]) {
                waiting[network.linkCache[other]] -= amount;
                movable[cache][network.linkCache[other]] += amount;
            }
            steps++;
        }
    }
}
