package io.roundcast.schedulers.link;

import java.util.Optional;

/**
 * How a pinned object airs so that it arrives within its limit at the link's confidence. The limit may hold several
 * airings, which is the cheaper way against bursts.
 *
 * @param gapBytes the longest gap that leaves that many airings in any stretch as long as the limit
 */
record PinnedAirings(Redundancy redundancy, long gapBytes) {
    private static final int MAX_AIRINGS = 32;

    /** The way that takes least of the channel; empty where none fits in the limit. */
    static Optional<PinnedAirings> of(Link link, LinkObject object) {
        // The last packet must have ended within the limit.
        long limitBytes = object.limitBytes() - link.fullPacketBytes();
        PinnedAirings best = null;
        double leastLoad = 1;
        for (int airings = 1; airings <= MAX_AIRINGS && limitBytes >= airings; airings++) {
            long gapBytes = limitBytes / airings;
            // One burst must not reach into two airings.
            double roomBytes = gapBytes - (airings == 1 ? 0 : (link.burst() - 1.0) * link.fullPacketBytes());
            Optional<Redundancy> least =
                    leastRedundancy(link, object, airings, Math.min(roomBytes, leastLoad * gapBytes));
            if (least.isPresent()) {
                best = new PinnedAirings(least.get(), gapBytes);
                leastLoad = least.get().bytes(link, object) / gapBytes;
            }
        }
        return Optional.ofNullable(best);
    }

    private static Optional<Redundancy> leastRedundancy(Link link, LinkObject object, int airings, double roomBytes) {
        FailureChance failure = new FailureChance(link);
        int sourceSymbols = link.sourceSymbols(object.bytes());
        int tablePackets = link.tablePackets(object.tableBytes());
        Redundancy least = null;
        double belowBytes = roomBytes;
        long next = sourceSymbols;
        while (next <= Integer.MAX_VALUE && new Redundancy((int) next, 1).bytes(link, object) < belowBytes) {
            int symbols = (int) next;
            double allowed =
                    1 - link.pinConfidence() - failure.ofContent(sourceSymbols, symbols, link.burst(), airings);
            for (int tables = 1; allowed > 0 && tables <= RedundancyChooser.MAX_COPIES; tables++) {
                Redundancy trial = new Redundancy(symbols, tables);
                long apart = RedundancyChooser.copiesApart(link, tables, tablePackets, symbols);
                if (trial.bytes(link, object) < belowBytes
                        && failure.ofRepeats(tablePackets, apart * airings, link.burst()) <= allowed) {
                    least = trial;
                    belowBytes = trial.bytes(link, object);
                }
            }
            next = sourceSymbols == 0 ? Long.MAX_VALUE : RedundancyChooser.nextSymbols(link, sourceSymbols, symbols);
        }
        return Optional.ofNullable(least);
    }
}
