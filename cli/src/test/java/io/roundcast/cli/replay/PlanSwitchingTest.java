package io.roundcast.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.connectors.playout.Playout;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.LinkSettings;
import io.roundcast.topology.demand.Demand;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The playout under the planner's real plans, with the gaps measured here and not by the playout. */
class PlanSwitchingTest {
    private static final int SLOTS_A_SECOND = 500;
    private static final Duration PIN = Duration.ofMillis(500);

    /** Plans for one site, whose pages' popularity differs from plan to plan by a factor of about e to the noise. */
    private static List<Timetable> plans(BroadcastAlgorithm algorithm, int pages, double noise) {
        Random random = new Random(pages);
        Map<String, Long> bytes = new HashMap<>(Map.of("/site.css", 20_000L));
        for (int page = 0; page < pages; page++) {
            bytes.put("/" + page, 3_000L + random.nextInt(20_000));
            bytes.put("/" + page + ".jpg", (long) (2_000 * Math.pow(50, random.nextDouble())));
        }
        CarouselSettings settings = new CarouselSettings(
                SLOTS_A_SECOND * 12_000L,
                1400,
                100,
                Duration.ofSeconds(40),
                0.5,
                Duration.ofSeconds(1),
                0,
                0,
                algorithm,
                Map.of("/alert", PIN),
                Map.of("/alert", 4_000L),
                LinkSettings.NONE);
        return Stream.generate(() -> new Demand(
                        IntStream.range(0, pages)
                                .mapToObj(page -> new Demand.Page(
                                        "/" + page,
                                        1000 * Math.exp(noise * random.nextGaussian()) / (page + 1),
                                        List.of("/site.css", "/" + page + ".jpg")))
                                .toList(),
                        bytes))
                .limit(6)
                .map(demand -> new CarouselPlanner(settings, demand))
                .map(planner -> algorithm == BroadcastAlgorithm.PERIODIC
                        ? Timetable.of(planner.periodicSchedule())
                        : Timetable.of(planner.cycle(algorithm)))
                .toList();
    }

    private static List<Integer> aired(Playout playout, int slots) {
        return Stream.generate(() -> playout.next(1).object()).limit(slots).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "DEFAULT, 20, 1",
        "DEFAULT, 80, 0.2",
        "DEFAULT, 400, 1",
        "PERIODIC, 20, 1",
        "PERIODIC, 80, 0.2",
        "PERIODIC, 400, 1"
    })
    void withANewPlanEverySecondNoGapPassesItsPeriodByAQuarterAndPinsHold(
            BroadcastAlgorithm algorithm, int pages, double noise) {
        List<Timetable> plans = plans(algorithm, pages, noise);
        Random random = new Random(1);
        Playout playout = new Playout(plans.get(0), 0);
        // For each object, when each of its packets last aired, and the longest period that it has had since.
        Map<String, Deque<long[]>> airings = new HashMap<>();
        double worst = 0;
        long worstPinGap = 0;
        for (long slot = 0; slot < 200 * SLOTS_A_SECOND; slot++) {
            if (slot % SLOTS_A_SECOND == 0) {
                playout.switchTo(plans.get(random.nextInt(plans.size())), 0);
                Map<String, Integer> periods = playout.plan().objects().stream()
                        .collect(Collectors.toMap(AiredObject::getName, AiredObject::getLongestGapSlots));
                airings.keySet().retainAll(periods.keySet());
                airings.forEach(
                        (name, packets) -> packets.forEach(last -> last[1] = Math.max(last[1], periods.get(name))));
            }
            int index = playout.next(1).object();
            if (index != Timetable.IDLE) {
                AiredObject object = playout.plan().objects().get(index);
                Deque<long[]> packets = airings.computeIfAbsent(object.getName(), name -> new ArrayDeque<>());
                if (packets.size() == object.getPackets()) {
                    long[] last = packets.remove();
                    worst = Math.max(worst, (double) (slot - last[0]) / last[1]);
                    worstPinGap = Math.max(worstPinGap, object.getName().equals("/alert") ? slot - last[0] : 0);
                }
                packets.add(new long[] {slot, object.getLongestGapSlots()});
            }
        }
        long end = 200 * SLOTS_A_SECOND;

        System.out.printf(
                Locale.ROOT, "%s, %d pages, noise %s: worst gap %.3f periods%n", algorithm, pages, noise, worst);
        assertThat(worst).isBetween(0.9, 1.25);
        assertThat(airings.values()).allMatch(packets -> end - packets.element()[0] <= 1.25 * packets.element()[1]);
        assertThat(worstPinGap).isBetween(1L, PIN.toMillis() * SLOTS_A_SECOND / 1000);
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFAULT", "PERIODIC"})
    void aPlanThatStandsComesToBeFollowedSlotForSlot(BroadcastAlgorithm algorithm) {
        List<Timetable> plans = plans(algorithm, 80, 1);
        Playout switched = new Playout(plans.get(0), 0);
        aired(switched, 7_777);
        switched.switchTo(plans.get(1), 0);
        int slots = 0;
        while (switched.repeatingSlots(1 << 24) == 0) {
            slots += switched.next(1).slots();
            assertThat(slots).isLessThan(1_000_000);
        }

        List<Integer> planned = aired(new Playout(plans.get(1), 0), 60_000);
        assertThat(Collections.indexOfSubList(planned, aired(switched, 20_000))).isNotNegative();
    }

    @Test
    void askingForManySlotsAtOnceGivesWhatAskingOneByOneDoes() {
        List<Timetable> plans = plans(BroadcastAlgorithm.DEFAULT, 80, 1);
        Playout single = new Playout(plans.get(0), 0);
        Playout many = new Playout(plans.get(0), 0);
        for (Timetable plan : plans) {
            single.switchTo(plan, 0);
            many.switchTo(plan, 0);
            List<Integer> slots = new ArrayList<>();
            while (slots.size() < 50_000) {
                Playout.Airing airing = many.next(50_000 - slots.size());
                slots.addAll(Collections.nCopies(airing.slots(), airing.object()));
            }
            assertThat(slots.equals(aired(single, 50_000))).isTrue();
        }
    }

    @Test
    void theSamePlanAgainChangesNothing() {
        Timetable plan = plans(BroadcastAlgorithm.PERIODIC, 80, 0).get(0);
        Playout reloaded = new Playout(plan, 0);
        List<Integer> slots = new ArrayList<>();
        for (int second = 1; second <= 60; second++) {
            slots.addAll(aired(reloaded, SLOTS_A_SECOND));
            reloaded.switchTo(plan, (long) second * SLOTS_A_SECOND);
        }

        assertThat(slots).isEqualTo(aired(new Playout(plan, 0), 60 * SLOTS_A_SECOND));
    }
}
