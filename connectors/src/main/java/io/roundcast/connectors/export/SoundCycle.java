package io.roundcast.connectors.export;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;

/** Any program may write to the topic of cycles, so an export checks what it relies on. */
final class SoundCycle {
    private static final int MOST_SLOTS = 1 << 24;
    private static final double MOST_SLOT_SECONDS = 86_400;

    private SoundCycle() {}

    static void require(Cycle cycle) throws CannotExportException {
        double slotSeconds = cycle.getChannel().getSlotSeconds();
        require(slotSeconds > 0 && slotSeconds <= MOST_SLOT_SECONDS, "its slots do not last from 0 to a day");
        long slots = 0;
        for (CycleRun run : cycle.getRuns()) {
            Integer object = run.getObject();
            slots += run.getPackets();
            require(run.getPackets() > 0 && slots <= MOST_SLOTS, "it is not 1 to 2^24 slots long");
            require(
                    object == null
                            || (object >= 0 && object < cycle.getObjects().size()),
                    "a run names no object");
        }
        for (AiredObject object : cycle.getObjects()) {
            require(Double.isFinite(object.getMeanGapSlots() * slotSeconds), "an object has no mean gap");
        }
    }

    private static void require(boolean holds, String otherwise) throws CannotExportException {
        if (!holds) {
            throw new CannotExportException(
                    "the cycle is malformed: " + otherwise + "; check what writes to its topic");
        }
    }
}
