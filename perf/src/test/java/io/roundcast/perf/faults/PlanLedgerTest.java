package io.roundcast.perf.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.schemas.registry.RegistrySerdes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The series is worth only what its checks would catch. */
class PlanLedgerTest {
    private final PlanLedger ledger = new PlanLedger(
            new Cluster(Map.of(), "", new RegistrySerdes(Map.of("schema.registry.url", "http://127.0.0.1:1"))));
    private final List<SpecificRecord> held = new ArrayList<>();

    @Test
    void aPlanInChunksIsTheSameContentAsThePlanWhole() {
        join(chunks(1, "/a", "/b"));
        ledger.enter(List.of(cycle(1, "/a", "/b")));

        assertThat(ledger.plans()).isEqualTo(1);
        assertThat(ledger.chunkedPlans()).isEqualTo(1);
    }

    @Test
    void partOfAPlanUnderItsVersionIsAViolation() {
        join(chunks(1, "/a", "/b"));

        assertThatThrownBy(() -> ledger.enter(List.of(cycle(1, "/a")))).hasMessageContaining("two contents");
    }

    @Test
    void aVersionThatLeavesTheLastUnfinishedIsAViolation() {
        join(chunks(1, "/a", "/b").subList(0, 1));

        assertThatThrownBy(() -> join(chunks(2, "/a", "/b"))).hasMessageContaining("chunk 1 of version 1 was due");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 3})
    void aVersionThatIsRepeatedOrSkippedIsAViolation(long next) {
        join(chunks(1, "/a"));

        assertThatThrownBy(() -> join(chunks(next, "/a"))).hasMessageContaining("version 2 was due");
    }

    @Test
    void aVersionGetsNewContentOnlyAfterAReportedRollback() {
        join(chunks(1, "/a"));

        ledger.prepareToReread(false);
        assertThatThrownBy(() -> ledger.joinCompacted(cycle(1, "/b"), new ArrayList<>()))
                .hasMessageContaining("two contents");

        ledger.prepareToReread(true);
        ledger.joinCompacted(cycle(1, "/b"), held);
        assertThat(ledger.latestCycle("north")).map(PlanHeader::getVersion).contains(1L);
    }

    @Test
    void versionsMustFollowTheLastWholePlanOfACompactedTopic() {
        ledger.prepareToReread(false);
        ledger.joinCompacted(chunks(4, "/a", "/b").get(1), held);
        chunks(7, "/a", "/b").forEach(chunk -> ledger.joinCompacted(chunk, held));

        assertThatThrownBy(() -> join(chunks(9, "/a"))).hasMessageContaining("version 8 was due");
    }

    private void join(List<Cycle> chunks) {
        chunks.forEach(chunk -> ledger.join(chunk, held));
    }

    private static List<Cycle> chunks(long version, String... objects) {
        return PlanChunks.split(cycle(version, objects), 1);
    }

    private static Cycle cycle(long version, String... objects) {
        return new Cycle(
                new PlanHeader("north", version, Instant.EPOCH, "default", 1.0, null, 0, 1),
                new Channel(1L, 1, 1.0),
                new Outlook(1.0, 1.0, 1.0, 1.0),
                Stream.of(objects)
                        .map(name -> new AiredObject(name, 1L, 1, 1.0, 1, null))
                        .toList(),
                List.of(),
                List.of());
    }
}
