package io.roundcast.topology.carousel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.Found;
import io.roundcast.topology.demand.NamePatterns;
import io.roundcast.topology.demand.Variation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CarouselPlannerTest {
    private static final NamePatterns NOTHING = new NamePatterns(List.of());

    private static CarouselSettings settings(
            Duration longestWait, Map<String, Duration> pins, Map<String, Long> bytes) {
        return new CarouselSettings(
                1_200_000,
                1400,
                100,
                longestWait,
                0.5,
                Duration.ofSeconds(1),
                0.02,
                0,
                BroadcastAlgorithm.DEFAULT,
                pins,
                bytes,
                LinkSettings.NONE);
    }

    private static CarouselSettings settings(int longestWaitSeconds) {
        return settings(Duration.ofSeconds(longestWaitSeconds), Map.of(), Map.of());
    }

    /** Pages of ten packets that share a style sheet, with the given views. */
    private static Demand demand(int pages, IntFunction<Double> views) {
        Map<String, Long> bytes = new HashMap<>(Map.of("/site.css", 28_000L));
        List<Demand.Page> list = new ArrayList<>();
        for (int page = 0; page < pages; page++) {
            bytes.put("/" + page, 14_000L);
            list.add(new Demand.Page("/" + page, views.apply(page), List.of("/site.css", "/unsized.png")));
        }
        list.sort(Comparator.comparingDouble(Demand.Page::views).reversed());
        return new Demand(list, bytes);
    }

    private static Demand zipf(int pages) {
        return demand(pages, page -> 1000.0 / (page + 1));
    }

    private static Cycle replacement(CarouselSettings settings, Demand demand, Cycle standing) {
        return new CarouselPlanner(settings, demand).review(standing, NOTHING).replacement();
    }

    private static Demand with(Demand demand, Map<String, Double> loneParts, Map<String, Variation> varying) {
        Map<String, Long> bytes = new HashMap<>(demand.bytes());
        loneParts.keySet().forEach(part -> bytes.put(part, 14_000L));
        return new Demand(demand.pages(), loneParts, varying, bytes, Found.NOTHING);
    }

    private static List<String> namesIn(Cycle cycle) {
        return cycle.getObjects().stream().map(object -> object.getName()).toList();
    }

    @Test
    void aLonePartAirsInSpareRoomAndCountsInNoFigure() {
        Map<String, Double> photo = Map.of("/photo.jpg", 5000.0);
        Cycle standing = replacement(settings(60), zipf(5), null);
        Cycle cycle = replacement(settings(60), with(zipf(5), photo, Map.of()), standing);

        assertThat(namesIn(cycle)).contains("/photo.jpg");
        assertThat(cycle.getPages()).hasSize(5);
        assertThat(cycle.getOutlook().getCoverage()).isCloseTo(1, within(1e-9));
        assertThat(replacement(settings(60), with(zipf(5), photo, Map.of()), cycle))
                .isNull();
        assertThat(namesIn(replacement(settings(10), with(zipf(500), photo, Map.of()), null)))
                .doesNotContain("/photo.jpg");
    }

    @Test
    void aPageThatVariesLeavesTheAirAndIsNotCoveredUnlessAPinOrASizeSaysOtherwise() {
        Demand steady = demand(4, page -> 10.0);
        Demand varying = with(steady, Map.of(), Map.of("/3", Variation.WITH_QUERY));
        Cycle cycle = replacement(settings(60), varying, replacement(settings(60), steady, null));

        assertThat(namesIn(cycle)).doesNotContain("/3");
        assertThat(cycle.getOutlook().getCoverage()).isEqualTo(0.75);
        Duration minute = Duration.ofMinutes(1);
        assertThat(namesIn(replacement(settings(minute, Map.of("/3", minute), Map.of()), varying, null)))
                .contains("/3");
        assertThat(namesIn(replacement(settings(minute, Map.of(), Map.of("/3", 900L)), varying, null)))
                .contains("/3");
    }

    @Test
    void theMostViewedPagesGoOnAirAndNoneWaitsPastTheLongestWait() {
        Demand demand = zipf(500);
        Cycle cycle = replacement(settings(20), demand, null);

        // 2,000 slots, half of them room: the style sheet and 98 pages.
        assertThat(cycle.getPages().stream().map(AiredPage::getName))
                .containsExactlyElementsOf(
                        IntStream.range(0, 98).mapToObj(page -> "/" + page).toList());
        assertThat(cycle.getObjects()).allMatch(object -> object.getLongestGapSlots() <= 2000);
        double covered = demand.pages().stream()
                .limit(98)
                .mapToDouble(Demand.Page::views)
                .sum();
        Outlook outlook = cycle.getOutlook();
        assertThat(outlook.getCoverage()).isCloseTo(covered / demand.views(), within(1e-9));
        assertThat(outlook.getMeanWaitSeconds()).isBetween(outlook.getBoundSeconds(), outlook.getFlatWaitSeconds());
    }

    @Test
    void longForgottenPagesTakeLittleOfTheChannel() {
        Cycle cycle = replacement(settings(20), demand(500, page -> page < 3 ? 10 : 1e-6), null);

        assertThat(cycle.getPages()).hasSize(8);
    }

    @Test
    void aPinAirsWithinItsGapThoughNobodyAskedForIt() {
        CarouselSettings pinned =
                settings(Duration.ofSeconds(20), Map.of("/alert", Duration.ofMillis(500)), Map.of("/alert", 2800L));
        CarouselPlanner planner = new CarouselPlanner(pinned, zipf(500));

        for (List<AiredObject> objects : List.of(
                planner.cycle(BroadcastAlgorithm.DEFAULT).getObjects(),
                planner.periodicSchedule().getObjects())) {
            assertThat(objects.get(0).getName()).isEqualTo("/alert");
            assertThat(objects.get(0).getPinnedGapSlots()).isEqualTo(50);
            assertThat(objects.get(0).getLongestGapSlots()).isLessThanOrEqualTo(50);
        }
    }

    @Test
    void pinsThatDoNotFitAreRefusedWithABitrateThatDoesFit() {
        CarouselSettings tooMuch =
                settings(Duration.ofSeconds(20), Map.of("/film", Duration.ofSeconds(2)), Map.of("/film", 1_400_000L));

        assertThatThrownBy(() -> Pins.check(tooMuch))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("need 6Mbps", "1.2Mbps");
        assertThat(replacement(tooMuch.withBitrate(6_000_000), zipf(5), null).getObjects())
                .extracting(AiredObject::getName)
                .containsExactly("/film");
    }

    @Test
    void aTrueSizeOutranksTheLog() {
        Cycle cycle = replacement(settings(Duration.ofSeconds(20), Map.of(), Map.of("/0", 1401L)), zipf(2), null);

        assertThat(cycle.getObjects().get(0).getPackets()).isEqualTo(2);
    }

    @Test
    void aSmallShiftInDemandLeavesThePlanStandingAndASurgeReplacesIt() {
        Cycle standing = replacement(settings(60), zipf(50), null);

        assertThat(replacement(settings(60), demand(50, page -> 1000.0 / (page + 1) + page % 2), standing))
                .isNull();
        Cycle next = replacement(settings(60), demand(50, page -> page == 49 ? 5000 : 1000.0 / (page + 1)), standing);
        assertThat(next.getPages().get(0).getName()).isEqualTo("/49");
        assertThat(next.getPages().get(0).getMeanWaitSeconds())
                .isLessThan(standing.getPages().get(49).getMeanWaitSeconds() / 3);
    }

    @Test
    void aPlanThatBreaksNewSettingsIsReplacedThoughItIsNoWorse() {
        Demand demand = zipf(20);
        Cycle standing = replacement(settings(60), demand, null);

        assertThat(replacement(settings(60), demand, standing)).isNull();
        assertThat(replacement(settings(60).withBitrate(1_000_000), demand, standing))
                .isNotNull();
        assertThat(replacement(settings(2), demand, standing)).isNotNull();
        assertThat(replacement(
                        settings(Duration.ofSeconds(60), Map.of("/19", Duration.ofSeconds(1)), Map.of()),
                        demand,
                        standing))
                .isNotNull();
        assertThat(new CarouselPlanner(settings(60), demand)
                        .review(standing, new NamePatterns(List.of("/19")))
                        .replacement())
                .isNotNull();
    }

    @Test
    void noDemandGivesAnEmptyPlanThatThenStands() {
        Demand none = new Demand(List.of(), Map.of());
        Cycle empty = replacement(settings(60), none, null);

        assertThat(empty.getRuns()).isEmpty();
        assertThat(replacement(settings(60), none, empty)).isNull();
        assertThat(replacement(settings(60), zipf(1), empty)).isNotNull();
    }
}
