package io.roundcast.connectors.export;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Cycle;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A cycle as one repetition interval for each object, in whole milliseconds. A transmitter that finds the sum of size over
 * interval above its bitrate may send nothing at all. So every mean gap is stretched by the least factor that leaves the
 * headroom free, and rounded up; a pin stretches only as far as its limit, and the others make up for it.
 */
final class Intervals {
    /** Forgives floating point where a gap is a whole number of milliseconds. */
    private static final double DUST_MILLIS = 1e-6;

    private static final double MOST_STRETCH = 1e6;
    private static final int HALVINGS = 40;

    private final List<AiredObject> objects;
    private final double slotMillis;

    private Intervals(Cycle cycle) {
        this.objects = cycle.getObjects();

        this.slotMillis = cycle.getChannel().getSlotSeconds() * 1000;
    }

    /** The intervals in the order of the cycle's objects; {@code headroom} is the share of the bitrate to leave free. */
    static int[] millisOf(Cycle cycle, double headroom) throws CannotExportException {
        SoundCycle.require(cycle);
        Intervals intervals = new Intervals(cycle);
        double stretch = intervals.leastStretch(1 - headroom);
        return IntStream.range(0, cycle.getObjects().size())
                .map(index -> intervals.millis(cycle.getObjects().get(index), stretch))
                .toArray();
    }

    private double leastStretch(double mostLoad) throws CannotExportException {
        if (load(MOST_STRETCH) > mostLoad) {
            throw new CannotExportException(String.format(
                    Locale.ROOT,
                    "the pinned objects cannot keep their gaps, in whole milliseconds, within %.1f%% of the bitrate;"
                            + " lower exports.headroom, lengthen a gap under 'pins', or raise the bitrate",
                    100 * mostLoad));
        }
        double tooLittle = 1;
        double enough = load(1) <= mostLoad ? 1 : MOST_STRETCH;
        for (int step = 0; step < HALVINGS && enough > tooLittle; step++) {
            double middle = Math.sqrt(tooLittle * enough);
            if (load(middle) <= mostLoad) {
                enough = middle;
            } else {
                tooLittle = middle;
            }
        }
        return enough;
    }

    /** The share of the channel that is taken, counting whole packets with their headers. */
    private double load(double stretch) {
        double load = 0;
        for (AiredObject object : objects) {
            load += slotsOf(object) * slotMillis / millis(object, stretch);
        }
        return load;
    }

    /** Other transmitters send the file as it is, so what the plan saves by gzip is added back. */
    private double slotsOf(AiredObject object) {
        Airing airing = object.getAiring();
        return airing == null || airing.getCodedBytes() <= 0
                ? object.getPackets()
                : object.getPackets() * Math.max(1, (double) object.getBytes() / airing.getCodedBytes());
    }

    private int millis(AiredObject object, double stretch) {
        Integer pinned = object.getPinnedGapSlots();
        double most = pinned == null ? Integer.MAX_VALUE : Math.floor(pinned * slotMillis + DUST_MILLIS);
        double wanted = Math.max(1, Math.ceil(object.getMeanGapSlots() * slotMillis * stretch - DUST_MILLIS));
        return (int) Math.min(wanted, most);
    }
}
