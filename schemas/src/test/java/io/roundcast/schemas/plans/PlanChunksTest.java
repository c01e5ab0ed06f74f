package io.roundcast.schemas.plans;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PlanHeader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlanChunksTest {
    private static final int SMALL = 200;

    private static Cycle cycle(String area, long version, int objects) {
        return new Cycle(
                new PlanHeader(area, version, Instant.ofEpochSecond(version), "default", 2.0, 1.0, 0, 1),
                new Channel(2_000_000L, 1400, 0.006),
                new Outlook(1.0, 1.0, 2.0, 1.0),
                IntStream.range(0, objects)
                        .mapToObj(index -> new AiredObject("/" + index, 10L, 1, 4.0, 5, null))
                        .toList(),
                List.of(),
                IntStream.range(0, 3 * objects)
                        .mapToObj(index -> new CycleRun(index % objects, 0, 1))
                        .toList());
    }

    private static List<Cycle> assemble(List<Cycle> chunks) {
        PlanAssembler<Cycle> assembler = new PlanAssembler<>();
        return chunks.stream().flatMap(chunk -> assembler.add(chunk).stream()).toList();
    }

    @Test
    void aLargePlanComesBackWholeFromItsChunks() {
        List<Cycle> chunks = PlanChunks.split(cycle("north", 1, 50), SMALL);

        assertThat(chunks)
                .hasSizeGreaterThan(5)
                .allMatch(chunk -> chunk.getHeader().getChunks() == chunks.size());
        assertThat(assemble(chunks)).containsExactly(cycle("north", 1, 50));
    }

    @Test
    void anEmptyPlanIsOneChunk() {
        assertThat(PlanChunks.split(cycle("north", 1, 0), SMALL)).containsExactly(cycle("north", 1, 0));
    }

    @Test
    void aVersionThatCompactionLeftWithAHoleIsNeverGivenOut() {
        List<Cycle> old = PlanChunks.split(cycle("north", 1, 50), SMALL);
        for (int hole = 0; hole < old.size(); hole++) {
            List<Cycle> log = new ArrayList<>(old);
            log.remove(hole);
            log.addAll(PlanChunks.split(cycle("north", 2, 40), SMALL));

            assertThat(assemble(log)).containsExactly(cycle("north", 2, 40));
        }
    }

    @Test
    void chunksOfTwoVersionsAreNeverJoined() {
        List<Cycle> log = new ArrayList<>(PlanChunks.split(cycle("north", 2, 50), SMALL));
        log.set(0, PlanChunks.split(cycle("north", 1, 50), SMALL).get(0));

        assertThat(assemble(log)).isEmpty();
    }

    @Test
    void aPlanThatDeclaresBillionsOfChunksIsPassedOverAndTheNextIsRead() {
        List<Cycle> log = new ArrayList<>(PlanChunks.split(cycle("north", 1, 50), SMALL));
        log.get(0).getHeader().setChunks(Integer.MAX_VALUE);
        log.add(cycle("north", 2, 1));

        assertThat(assemble(log)).containsExactly(cycle("north", 2, 1));
    }

    @Test
    void areasMayInterleave() {
        List<Cycle> north = PlanChunks.split(cycle("north", 1, 30), SMALL);
        List<Cycle> south = PlanChunks.split(cycle("south", 7, 30), SMALL);
        List<Cycle> log = IntStream.range(0, north.size())
                .boxed()
                .flatMap(index -> Stream.of(north.get(index), south.get(index)))
                .toList();

        assertThat(assemble(log)).containsExactly(cycle("north", 1, 30), cycle("south", 7, 30));
    }

    @Test
    void anOlderOrRepeatedVersionIsPassedOver() {
        assertThat(assemble(List.of(cycle("north", 2, 1), cycle("north", 1, 1), cycle("north", 2, 1))))
                .containsExactly(cycle("north", 2, 1));
    }
}
