package io.roundcast.connectors.export;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;

/**
 * A row for each object, for a transmitter that is given a repetition interval for each file.
 *
 * @param headroom the share of the bitrate that the intervals leave free
 */
public record ObjectsCsv(double headroom) implements Export {
    @Override
    public String fileName() {
        return "objects.csv";
    }

    @Override
    public String contentType() {
        return Csv.CONTENT_TYPE;
    }

    @Override
    public String render(Cycle cycle) throws CannotExportException {
        int[] millis = Intervals.millisOf(cycle, headroom);
        double slotSeconds = cycle.getChannel().getSlotSeconds();
        Csv csv = new Csv(
                "name",
                "bytes",
                "packets",
                "repetition_interval_ms",
                "mean_gap_seconds",
                "longest_gap_seconds",
                "pinned_gap_seconds");
        for (int index = 0; index < millis.length; index++) {
            AiredObject object = cycle.getObjects().get(index);
            Integer pinned = object.getPinnedGapSlots();
            csv.row(
                    Csv.text(object.getName()),
                    object.getBytes(),
                    object.getPackets(),
                    millis[index],
                    Csv.seconds(object.getMeanGapSlots() * slotSeconds),
                    Csv.seconds(object.getLongestGapSlots() * slotSeconds),
                    pinned == null ? "" : Csv.seconds(pinned * slotSeconds));
        }
        return csv.toString();
    }
}
