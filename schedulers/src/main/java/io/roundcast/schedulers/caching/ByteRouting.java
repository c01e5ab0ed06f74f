package io.roundcast.schedulers.caching;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The best routing of a placement where a request takes its file's size of a cache's bandwidth. Bytes flow, and those of
 * smaller files are worth more requests, so it is optimal to add files by rising size and keep the flow greatest.
 */
final class ByteRouting {
    private final Network network;
    private final BitSet placement;
    private final long[] bytes;
    private final Flow flow;
    private final double served;

    /** Among copies of one size the preferred ones serve first, so that the others serve only what they add. */
    ByteRouting(Network network, BitSet placement, BitSet preferred) {
        this.network = network;
        this.placement = placement;
        Demands demands = network.demands;
        bytes = new long[demands.requests.length];
        Arrays.setAll(bytes, at -> Math.multiplyExact(demands.requests[at], demands.fileSize[demands.file[at]]));
        flow = new Flow(network, bytes, network.bandwidth);
        int[] copies = network.bySize(placement.stream());
        int from = 0;
        for (int to = 1; to <= copies.length; to++) {
            if (to == copies.length || network.copySize[copies[to]] != network.copySize[copies[from]]) {
                add(copies, from, to, preferred, true);
                add(copies, from, to, preferred, false);
                from = to;
            }
        }
        served = Arrays.stream(copies).mapToDouble(this::servedBy).sum();
    }

    BitSet placement() {
        return (BitSet) placement.clone();
    }

    /** Of bytes. */
    Flow flow() {
        return flow;
    }

    /** In requests. */
    double served() {
        return served;
    }

    double servedBy(int copy) {
        return (double) flow.carried(copy) / (double) network.copySize[copy];
    }

    /** Of the link's demand. */
    double share(int link) {
        return (double) flow.routed(link) / (double) bytes[network.linkDemand[link]];
    }

    private void add(int[] copies, int from, int to, BitSet preferred, boolean first) {
        boolean added = false;
        for (int at = from; at < to; at++) {
            if (preferred.get(copies[at]) == first) {
                flow.flip(copies[at]);
                added = true;
            }
        }
        if (added) {
            flow.reroute();
        }
    }
}
