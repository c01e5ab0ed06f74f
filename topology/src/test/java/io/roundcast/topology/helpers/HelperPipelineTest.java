package io.roundcast.topology.helpers;

import static io.roundcast.topology.facts.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.DeviceChannels;
import io.roundcast.schemas.avro.DeviceEvent;
import io.roundcast.schemas.avro.HelperChannels;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.facts.Desk;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class HelperPipelineTest {
    private static final Area AREA = Bench.AREA.with(HelperSettings.of(Duration.ofHours(20)));

    private final Bench bench = new Bench(new HelperPipeline(), AREA);

    private static DeviceEvent.Builder device(long second, int number) {
        return DeviceEvent.newBuilder().setTime(at(second)).setDevice("d" + number);
    }

    /** Forty devices, of which each subscribes to one of five channels. */
    private static List<DeviceEvent> crowd() {
        return IntStream.range(0, 40)
                .mapToObj(n -> device(0, n)
                        .setSubscribes(List.of("c" + Integer.numberOfTrailingZeros(n | 16)))
                        .build())
                .toList();
    }

    private HelperChannels plan() {
        return bench.standing(Topic.HELPER_CHANNELS).orElseThrow();
    }

    @Test
    void aNewcomerChangesNoOtherDevicesChannelsEvenAfterARestart() throws Exception {
        bench.send(crowd());
        bench.reviewAt(0);
        List<DeviceChannels> before = plan().getDevices();
        bench.restart();
        bench.reviewAt(1);
        assertThat(plan().getHeader().getVersion()).isEqualTo(1);

        bench.send(device(2, 99).setSubscribes(List.of("c0")).build());
        bench.reviewAt(2);
        assertThat(plan().getDevices()).hasSize(41).containsAll(before);
        assertThat(plan().getChanged()).isEqualTo(1);
    }

    @Test
    void aFlatBatteryOrLeavingEndsADevicesHelpAndKeepsItsOtherFields() throws Exception {
        bench.send(crowd());
        bench.reviewAt(0);
        bench.send(
                device(1, 1).setBattery(0.0).build(), device(1, 2).setLeft(true).build());
        bench.reviewAt(1);

        assertThat(plan().getDevices())
                .extracting(DeviceChannels::getDevice)
                .hasSize(38)
                .doesNotContain("d1", "d2");
        assertThat(plan().getPopulation()).isEqualTo(39);
        assertThat(plan().getChannels().get(0).getSubscribers()).isEqualTo(20);
    }

    @Test
    void theMeetingRateIsLearnedFromWindowsInAnyOrderAndEitherDirection() throws Exception {
        List<SpecificRecord> events = new ArrayList<>(crowd());
        for (int meeting = 0; meeting < 600; meeting++) {
            String one = "d" + meeting % 40;
            String other = "d" + (meeting + 7) % 40;
            for (List<String> pair : List.of(List.of(one, other), List.of(other, one), List.of("tower", one))) {
                ContactWindow window = new ContactWindow(
                        pair + "@" + meeting, pair.get(0), pair.get(1), at(-30L * meeting), at(0), 1.0);
                events.add(ContactEvent.newBuilder()
                        .setTime(at(0))
                        .setWindow(window)
                        .build());
            }
        }
        bench.send(Bench.jumbled(events, 1));
        bench.reviewAt(0);

        assertThat(plan().getLearned()).isTrue();
        assertThat(plan().getMeetingsPerHour()).isCloseTo(2 * 120.0 / 40, withinPercentage(3));
    }

    @Test
    void aDeviceThatFallsSilentIsForgotten() throws Exception {
        bench.send(
                device(-8 * 86_400, 1).setSpare(1).build(),
                device(-8 * 86_400, 2).setSpare(1).build(),
                device(0, 2).setBattery(0.5).build());
        bench.reviewAt(0);

        assertThat(plan().getPopulation()).isEqualTo(1);
    }

    @Test
    void aBadEventOrAnAreaWithNoHelpersIsRejected() {
        assertThatThrownBy(() -> bench.send(device(0, 1).setBattery(35.0).build()))
                .hasMessageContaining("battery: must be a number from 0 to 1");
        assertThatThrownBy(() -> bench.send(device(0, 1).setSpare(-1).build())).hasMessageContaining("spare");
        assertThatThrownBy(() -> bench.send(device(0, 1).build())).hasMessageContaining("set either left");
        assertThat(new HelperPipeline().open(new Desk(Bench.AREA, bench, bench, TallyTable.empty())))
                .isEmpty();
    }
}
