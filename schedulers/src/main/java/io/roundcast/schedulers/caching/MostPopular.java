package io.roundcast.schedulers.caching;

import java.util.BitSet;

/**
 * Each cache holds the files that the users in its reach ask for most, whatever their size and whatever its neighbours hold.
 * The usual baseline: optimal where files are of one size and no user reaches two caches. O(n log n) for n copies.
 */
final class MostPopular {
    private MostPopular() {}

    static BitSet place(Network network) {
        BitSet placement = new BitSet();
        long[] room = network.storage.clone();
        for (int[] copies : network.copiesOf) {
            network.pack(Ranking.falling(copies, copy -> (double) network.copyRequests[copy]), room, placement);
        }
        return placement;
    }
}
