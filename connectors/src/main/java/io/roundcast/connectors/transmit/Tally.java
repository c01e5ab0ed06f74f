package io.roundcast.connectors.transmit;

import io.roundcast.connectors.playout.Playout;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiringReport;
import org.jspecify.annotations.Nullable;

/** What has aired since the last report. */
final class Tally {
    private static final double OVERRUN_RATIO = 1.25;

    private long packets;
    private long wireBytes;
    private double longestGapSeconds;
    private double worstGapRatio;
    private long overruns;
    private @Nullable String overrunning;

    synchronized void sent(int bytes, boolean isContent) {
        wireBytes += bytes;
        packets += isContent ? 1 : 0;
    }

    /** Late packets of one object in a row are one overrun. */
    synchronized void aired(AiredObject object, Playout.Airing airing, double slotSeconds) {
        longestGapSeconds = Math.max(longestGapSeconds, airing.gapSlots() * slotSeconds);
        worstGapRatio = Math.max(worstGapRatio, airing.gapRatio());
        Integer pin = object.getPinnedGapSlots();
        boolean late = airing.gapRatio() > OVERRUN_RATIO || (pin != null && airing.gapSlots() > pin);
        overruns += late && !object.getName().equals(overrunning) ? 1 : 0;
        overrunning = late ? object.getName() : null;
    }

    /** Moves the counts into a report. */
    synchronized void drainTo(AiringReport report) {
        report.setPackets(packets);
        report.setWireBytes(wireBytes);
        report.setLongestGapSeconds(longestGapSeconds);
        report.setWorstGapRatio(worstGapRatio);
        report.setOverruns(overruns);
        packets = 0;
        wireBytes = 0;
        longestGapSeconds = 0;
        worstGapRatio = 0;
        overruns = 0;
    }
}
