package io.roundcast.schedulers.caching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Adds the copy that brings the most new requests into reach per unit of size, until none fits (Golrezaei et al.,
 * "FemtoCaching"). With files of one size and no limit on bandwidth it serves half the optimum at least; with a limit it has
 * no guarantee. Gains only fall, so each is brought up to date only when it leads: about O(n log n) for n links.
 */
final class BandwidthBlind {
    private record Offer(int copy, double gain) implements Comparable<Offer> {
        @Override
        public int compareTo(Offer other) {
            return gain != other.gain ? Double.compare(other.gain, gain) : Integer.compare(copy, other.copy);
        }
    }

    private BandwidthBlind() {}

    static BitSet place(Network network) {
        long[] unlimited = new long[network.caches];
        Arrays.fill(unlimited, CachingProblem.UNLIMITED);
        Flow flow = new Flow(network, unlimited);
        PriorityQueue<Offer> offers = new PriorityQueue<>(IntStream.range(0, network.copies)
                .mapToObj(copy -> offer(flow, copy))
                .toList());
        while (!offers.isEmpty()) {
            Offer stale = offers.remove();
            if (network.copySize[stale.copy()] <= flow.room(network.copyCache[stale.copy()])) {
                Offer fresh = offer(flow, stale.copy());
                if (fresh.gain() == stale.gain()) {
                    flow.flip(fresh.copy());
                } else if (fresh.gain() > 0) {
                    offers.add(fresh);
                }
            }
        }
        return flow.placement();
    }

    private static Offer offer(Flow flow, int copy) {
        return new Offer(copy, flow.worth(copy, 0) / (double) flow.network.copySize[copy]);
    }
}
