package io.roundcast.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PlanHeader;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AudienceTest {
    private static final long SLOT_MILLIS = 1_000;

    /** A cycle that airs each object once, in two packets. */
    private static Timetable flat(String... names) {
        int slots = 2 * names.length;
        return Timetable.of(new Cycle(
                new PlanHeader("default", 1L, Instant.EPOCH, "flat", 1.0, null, 0, 1),
                new Channel(12_000L, 1400, 1.0),
                new Outlook(1.0, 1.0, 1.0, 1.0),
                Arrays.stream(names)
                        .map(name -> new AiredObject(name, 2800L, 2, (double) slots, slots, null))
                        .toList(),
                List.of(),
                IntStream.range(0, names.length)
                        .mapToObj(object -> new CycleRun(object, 0, 2))
                        .toList()));
    }

    @Test
    void aViewWaitsUntilItHoldsEveryPacketOfItsObjectsInAnyOrder() {
        Audience audience = new Audience(5, List.of(0.0), 1);
        audience.switchTo(flat("/a", "/b", "/c"), 0);
        audience.tuneIn(0, List.of("/a"), 0);
        audience.tuneIn(1, List.of("/a"), SLOT_MILLIS);
        audience.tuneIn(2, List.of("/b", "/c"), SLOT_MILLIS);
        audience.tuneIn(3, List.of("/b", "/off-air"), SLOT_MILLIS);
        audience.tuneIn(4, List.of("/c"), 6_000_000_002L * SLOT_MILLIS);

        audience.finish();

        assertThat(audience.waitSeconds(0)).containsExactly(2, 6, 5, Double.NaN, 4);
        assertThat(audience.longestGapSeconds()).isEqualTo(6);
    }

    @Test
    void aViewWhoseObjectLeavesTheAirIsNotCovered() {
        Audience audience = new Audience(1, List.of(0.0), 1);
        audience.switchTo(flat("/a", "/b", "/c"), 0);
        audience.tuneIn(0, List.of("/b", "/c"), 0);
        audience.switchTo(flat("/a", "/b"), SLOT_MILLIS);

        audience.finish();

        assertThat(audience.waitSeconds(0)[0]).isNaN();
    }
}
