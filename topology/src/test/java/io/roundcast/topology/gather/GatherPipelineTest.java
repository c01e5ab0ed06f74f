package io.roundcast.topology.gather;

import static io.roundcast.topology.facts.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.SensorEvent;
import io.roundcast.schemas.avro.SensorNode;
import io.roundcast.schemas.avro.SensorReading;
import io.roundcast.schemas.avro.SlotSend;
import io.roundcast.schemas.avro.SlotTable;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GatherPipelineTest {
    private final Bench bench = new Bench(new GatherPipeline(), area(true));

    private static Area area(boolean periodic) {
        return Bench.AREA.with(GatherSettings.of("sink", Map.of("fast", 2, "slow", 9), periodic));
    }

    private static SensorEvent.Builder event(long second) {
        return SensorEvent.newBuilder().setTime(at(second));
    }

    private static SensorEvent node(long second, String id, String parent) {
        return event(second)
                .setNode(new SensorNode(id, parent, List.of("absent")))
                .build();
    }

    private static SensorEvent reading(String id, String node, String dataClass) {
        return event(0).setReading(new SensorReading(id, node, dataClass, 1.0)).build();
    }

    private void sendChain() throws Rejection {
        bench.send(
                reading("deep", "c", "slow"),
                node(0, "c", "b"),
                node(0, "b", "a"),
                node(0, "a", "sink"),
                reading("near", "a", "fast"));
    }

    private SlotTable table() {
        return bench.standing(Topic.SLOT_TABLES).orElseThrow();
    }

    @Test
    void whenANodeLeavesThoseBehindItAreLeftOutUntilTheyHaveAnotherParent() throws Exception {
        sendChain();
        bench.reviewAt(0);
        assertThat(table().getSlots()).isEqualTo(3);

        bench.restart();
        bench.send(event(1).setRemoveNode("b").build());
        bench.reviewAt(1);
        assertThat(table().getSends()).extracting(SlotSend::getNode).containsOnly("a");
        assertThat(table().getUnserved()).containsExactly("deep");
        assertThat(table().getUnreached().get(0).getDetail()).contains("ends at 'b'");

        bench.send(node(2, "c", "a"));
        bench.reviewAt(2);
        assertThat(table().getUnserved()).isEmpty();
        assertThat(table().getSends())
                .anyMatch(send -> send.getNode().equals("c") && send.getParent().equals("a"));
    }

    @Test
    void aValidPeriodicTableStays() throws Exception {
        sendChain();
        bench.reviewAt(0);
        List<SlotSend> before = table().getSends();
        bench.send(reading("beside", "b", "slow"), node(0, "0", "sink"));
        bench.reviewAt(1);

        assertThat(table().getSends()).isEqualTo(before);
        assertThat(table().getReadings()).isEqualTo(3);
    }

    @Test
    void aTableThatRunsOnceNamesWhatIsLateAndReadingsLapse() throws Exception {
        bench.restart(area(false));
        sendChain();
        bench.send(reading("hopeless", "c", "fast"));
        bench.reviewAt(0);
        assertThat(table().getHeader().getValue()).isEqualTo(2);
        assertThat(table().getUnserved()).containsExactly("hopeless");

        bench.reviewAt(3600);
        assertThat(table().getSends()).isEmpty();
    }

    @Test
    void aCycleIsADeadLetterAndIsMendedByAnEventThatCameLate() throws Exception {
        sendChain();
        assertThatThrownBy(() -> bench.send(node(2, "a", "c")))
                .hasMessageContaining("node.parent: it puts 'a' in a cycle");
        bench.reviewAt(2);
        assertThat(table().getUnreached())
                .hasSize(3)
                .allMatch(node -> node.getDetail().contains("cycle"));

        bench.send(node(1, "c", "sink"));
        bench.reviewAt(3);
        assertThat(table().getNodes()).isEqualTo(3);
    }

    @Test
    void aBadEventIsRejectedByItsField() {
        assertThatThrownBy(() -> bench.send(reading("r", "a", "medium")))
                .hasMessageContaining("reading.dataClass: there is no class 'medium'");
        assertThatThrownBy(() -> bench.send(node(0, "sink", "a"))).hasMessageContaining("node.id");
    }
}
