package io.roundcast.connectors.export;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PlanHeader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Small cycles on a channel whose slot lasts 6 ms. */
final class Cycles {
    private Cycles() {}

    /** Each object has 10 packets, and airs once. */
    static Cycle flat(long version, String... names) {
        List<CycleRun> runs = new ArrayList<>();
        for (int index = 0; index < names.length; index++) {
            runs.add(new CycleRun(index, 0, 10));
        }
        Cycle cycle = of(Arrays.stream(names)
                .map(name -> object(name, 10, 10 * names.length, null))
                .toList());
        cycle.getHeader().setVersion(version);
        cycle.setRuns(runs);
        return cycle;
    }

    static Cycle of(List<AiredObject> objects) {
        return new Cycle(
                new PlanHeader("north", 1L, Instant.EPOCH, "default", 0.0, null, 0, 1),
                new Channel(2_000_000L, 1400, 0.006),
                new Outlook(0.0, 0.0, 0.0, 1.0),
                objects,
                List.of(),
                List.of());
    }

    static AiredObject object(String name, int packets, double gapSlots, Integer pinnedGapSlots) {
        return new AiredObject(name, packets * 1400L, packets, gapSlots, (int) Math.ceil(gapSlots), pinnedGapSlots);
    }
}
