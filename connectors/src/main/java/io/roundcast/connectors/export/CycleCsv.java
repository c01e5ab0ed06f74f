package io.roundcast.connectors.export;

import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;

/** A row for each run, for a transmitter that plays a list. It loses nothing of the cycle. */
public record CycleCsv() implements Export {
    @Override
    public String fileName() {
        return "cycle.csv";
    }

    @Override
    public String contentType() {
        return Csv.CONTENT_TYPE;
    }

    @Override
    public String render(Cycle cycle) throws CannotExportException {
        SoundCycle.require(cycle);
        Csv csv = new Csv("start_slot", "start_seconds", "name", "first_packet", "packets");
        long slot = 0;
        for (CycleRun run : cycle.getRuns()) {
            Integer object = run.getObject();
            csv.row(
                    slot,
                    Csv.seconds(slot * cycle.getChannel().getSlotSeconds()),
                    object == null
                            ? ""
                            : Csv.text(cycle.getObjects().get(object).getName()),
                    run.getFirstPacket(),
                    run.getPackets());
            slot += run.getPackets();
        }
        return csv.toString();
    }
}
