package io.roundcast.topology.interests;

import static io.roundcast.topology.facts.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.roundcast.schedulers.interests.InterestAlgorithm;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CatalogItem;
import io.roundcast.schemas.avro.InterestEvent;
import io.roundcast.schemas.avro.ListenerInterests;
import io.roundcast.schemas.avro.Pick;
import io.roundcast.schemas.avro.Selection;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterestPipelineTest {
    private static final Area AREA = Bench.AREA.with(new InterestSettings(
            1,
            1,
            2,
            2,
            InterestAlgorithm.DEFAULT,
            Duration.ofMinutes(1),
            0.1,
            Duration.ofDays(1),
            Optional.of(Duration.ofSeconds(10))));

    private final Bench bench = new Bench(new InterestPipeline(), AREA);

    private static InterestEvent listener(long second, String id, double place, double weight) {
        return InterestEvent.newBuilder()
                .setTime(at(second))
                .setListener(new ListenerInterests(id, List.of(place), weight))
                .build();
    }

    private static InterestEvent item(String id, double place, long bytes) {
        return InterestEvent.newBuilder()
                .setTime(at(0))
                .setItem(new CatalogItem(id, List.of(place), "/" + id, bytes))
                .build();
    }

    private void sendThreeTastes(long firstBytes) throws Rejection {
        bench.send(
                item("a", 0, firstBytes),
                item("b", 10, 1000),
                item("c", 20, 1000),
                listener(0, "x", 0.5, 20),
                listener(0, "y", 10, 5),
                listener(0, "z", 20, 4));
    }

    private Selection selection() {
        return bench.standing(Topic.SELECTIONS).orElseThrow();
    }

    @Test
    void eachPeriodHasASelectionWhosePicksChangeOnlyForTheMargin() throws Exception {
        sendThreeTastes(1000);
        bench.reviewAt(0);
        assertThat(selection().getPicks()).extracting(Pick::getReward).containsExactly(10.0, 5.0);
        bench.reviewAt(60);
        assertThat(selection().getHeader().getVersion()).isEqualTo(2);

        bench.restart();
        bench.send(listener(1, "z", 20, 6));
        bench.reviewAt(120);
        assertThat(selection().getPicks()).extracting(Pick::getItem).containsExactly("a", "b");

        bench.send(listener(2, "z", 20, 12));
        bench.reviewAt(180);
        assertThat(selection().getPicks()).extracting(Pick::getItem).containsExactly("c", "a");
        assertThat(selection().getHeader().getValue()).isEqualTo(22);
    }

    @Test
    void aWithdrawnItemIsReplacedAndASilentListenerForgotten() throws Exception {
        sendThreeTastes(1000);
        bench.send(listener(-200_000, "gone", 10, 99));
        bench.reviewAt(0);
        bench.send(InterestEvent.newBuilder().setTime(at(1)).setRemoveItem("b").build());
        bench.reviewAt(60);

        assertThat(selection().getPicks()).extracting(Pick::getItem).containsExactly("a", "c");
        assertThat(selection().getListeners()).isEqualTo(3);
    }

    @Test
    void withNoCatalogThePicksAreFreePoints() throws Exception {
        bench.send(listener(0, "x", 3, 2));
        bench.reviewAt(0);

        assertThat(selection().getPicks().get(0)).isEqualTo(new Pick(null, List.of(3.0), null, null, 2.0));
    }

    @Test
    void picksArePinnedAsFarAsTheyLeaveHalfTheChannel() throws Exception {
        sendThreeTastes(1_500_000);
        bench.reviewAt(0);

        CarouselSettings steered = new AiredPicks().steer(AREA, AREA.carousel(), bench);
        assertThat(steered.pins()).containsExactly(entry("/b", Duration.ofSeconds(10)));
        assertThat(steered.bytes()).containsExactly(entry("/b", 1000L));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'listener':{'id':'x','at':[1,2]} | listener.at: has 2 coordinates",
                "'listener':{'id':'x','at':['NaN']} | listener.at",
                "'item':{'id':'a','at':[1],'object':'/a'} | item.bytes",
                "'item':{'id':'a','at':[1],'object':'a','bytes':5} | item.object"
            })
    void aBadEventIsRejectedByItsField(String fields, String message) {
        assertThatThrownBy(() -> bench.send(Bench.parse(InterestEvent.class, "{'time':1," + fields + "}")))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining(message);
    }
}
