package io.roundcast.connectors.playout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PeriodicRun;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.schemas.avro.PlanHeader;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TimetableTest {
    private static final PlanHeader HEADER = new PlanHeader("default", 1L, Instant.EPOCH, "periodic", 1.0, null, 0, 1);
    private static final Channel CHANNEL = new Channel(2_000_000L, 1400, 0.006);
    private static final Outlook OUTLOOK = new Outlook(1.0, 1.0, 1.0, 1.0);
    private static final List<AiredObject> OBJECTS =
            List.of(new AiredObject("/a", 1L, 1, 3.0, 3, null), new AiredObject("/b", 2800L, 2, 6.0, 6, null));

    private static Timetable periodic(PeriodicRun... runs) {
        return Timetable.of(new PeriodicSchedule(HEADER, CHANNEL, OUTLOOK, OBJECTS, List.of(), List.of(runs)));
    }

    private static Timetable cycle(CycleRun... runs) {
        return Timetable.of(new Cycle(HEADER, CHANNEL, OUTLOOK, OBJECTS, List.of(), List.of(runs)));
    }

    private static List<Integer> aired(Playout playout, int slots) {
        return Stream.generate(() -> playout.next(1).object()).limit(slots).toList();
    }

    @Test
    void aPeriodicScheduleAirsAtItsOffsetsCountedFromWhenItTookEffect() {
        Timetable plan = periodic(new PeriodicRun(0, 0, 1, 3, 1), new PeriodicRun(1, 0, 2, 6, 5));

        assertThat(aired(new Playout(plan, 0), 8)).containsExactly(1, 0, -1, -1, 0, 1, 1, 0);
        assertThat(aired(new Playout(plan, 604), 4)).containsExactly(0, 1, 1, 0);
    }

    @Test
    void anEmptyPlanAirsNothingAndTheNextPlanStartsWell() {
        Playout playout =
                new Playout(Timetable.of(new Cycle(HEADER, CHANNEL, OUTLOOK, List.of(), List.of(), List.of())), 0);
        assertThat(aired(playout, 2)).containsOnly(Timetable.IDLE);

        playout.switchTo(cycle(new CycleRun(0, 0, 1), new CycleRun(1, 0, 2)), 0);
        assertThat(aired(playout, 4)).containsExactly(0, 1, 1, 0);
    }

    @Test
    void aPlanThatContradictsItselfIsRefused() {
        assertThatThrownBy(() -> cycle(new CycleRun(0, 0, 1))).hasMessageContaining("does not air whole");
        assertThatThrownBy(() -> cycle(new CycleRun(7, 0, 1))).hasMessageContaining("names no object");
        assertThatThrownBy(() -> cycle(new CycleRun(0, 0, Integer.MAX_VALUE))).hasMessageContaining("2^24");
        assertThatThrownBy(() -> periodic(new PeriodicRun(0, 0, 1, 3, 1), new PeriodicRun(1, 0, 2, 6, 3)))
                .hasMessageContaining("share a slot");
    }

    @Test
    void hugePeriodsAreRefusedBeforeTheyAreUnrolled() {
        assertThatThrownBy(() -> periodic(new PeriodicRun(0, 0, 1, 1, 0), new PeriodicRun(1, 0, 2, 1 << 24, 0)))
                .hasMessageContaining("share a slot");
        assertThatThrownBy(() -> periodic(new PeriodicRun(0, 0, 1, 65_537, 0), new PeriodicRun(1, 0, 2, 65_539, 1)))
                .hasMessageContaining("2^24");
    }
}
