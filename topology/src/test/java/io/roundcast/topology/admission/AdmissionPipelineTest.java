package io.roundcast.topology.admission;

import static io.roundcast.topology.facts.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.DemandEvent;
import io.roundcast.schemas.avro.DemandLaw;
import io.roundcast.schemas.avro.OnOffDemand;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.schemas.avro.TaskDecision;
import io.roundcast.schemas.avro.TaskDeclaration;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionPipelineTest {
    /** Samples are dated long before the clock, as those of a recorded trace are. */
    private static final long PAST = -10_000_000;

    private final Bench bench = new Bench(new AdmissionPipeline(), area(100, false));

    private static Area area(double capacity, boolean evict) {
        AdmissionSettings it = AdmissionSettings.DEFAULTS;
        return Bench.AREA.with(new AdmissionSettings(
                Map.of("link", capacity),
                0.05,
                it.algorithm(),
                it.replan(),
                Duration.ofHours(1),
                200,
                it.newcomer(),
                evict,
                Optional.empty(),
                0.1));
    }

    private static DemandEvent declare(String task, double profit, DemandLaw law) {
        return new DemandEvent(
                at(0),
                "default",
                task,
                new TaskDeclaration(profit, law == null ? Map.of() : Map.of("link", law)),
                Map.of(),
                false);
    }

    private static DemandLaw constant(double amount) {
        return DemandLaw.newBuilder().setConstant(amount).build();
    }

    private static DemandEvent end(String task) {
        return new DemandEvent(at(1), "default", task, null, Map.of(), true);
    }

    private static List<DemandEvent> samples(String task, int from, int to, IntToDoubleFunction usage) {
        return IntStream.range(from, to)
                .mapToObj(i -> new DemandEvent(
                        at(PAST + 10L * i), "default", task, null, Map.of("link", usage.applyAsDouble(i)), false))
                .toList();
    }

    private AdmissionDecisions plan() {
        return bench.standing(Topic.ADMISSIONS).orElseThrow();
    }

    private ResourceLoad link() {
        return plan().getResources().get(0);
    }

    private TaskDecision decisionOn(String task) {
        return plan().getDecisions().stream()
                .filter(it -> it.getTask().equals(task))
                .findFirst()
                .orElseThrow();
    }

    private long admitted() {
        return plan().getDecisions().stream().filter(TaskDecision::getAdmitted).count();
    }

    @Test
    void aRunningTaskStaysAndARefusedOneIsToldWhyAndJoinsWhenThereIsRoom() throws Exception {
        bench.send(declare("first", 1, constant(60)));
        bench.reviewAt(0);
        bench.restart();
        bench.send(declare("richer", 9, constant(70)), declare("huge", 9, constant(101)));
        bench.reviewAt(5);

        assertThat(plan().getDecisions())
                .extracting(TaskDecision::getReason)
                .containsExactly("fits", "too-large", "overflow");
        assertThat(decisionOn("richer").getDetail())
                .isEqualTo("With it, link would overflow 100% of the time; the limit is 5%.");
        assertThat(link().getHeadroom()).isCloseTo(40, within(0.1));

        bench.send(end("first"));
        bench.reviewAt(10);
        assertThat(plan().getDecisions())
                .extracting(TaskDecision::getReason)
                .containsExactly("ended", "too-large", "fits");
    }

    @Test
    void fewSamplesCountForMoreThanMany() throws Exception {
        bench.send(declare("none", 1, null), declare("few", 1, null), declare("many", 1, null));
        bench.send(samples("few", 0, 2, i -> 5));
        bench.send(samples("many", 0, 200, i -> 5));
        bench.reviewAt(0);

        assertThat(decisionOn("none").getEffectiveBandwidth().get("link")).isCloseTo(10, within(1e-6));
        assertThat(decisionOn("few").getEffectiveBandwidth().get("link")).isGreaterThan(8);
        assertThat(decisionOn("many").getEffectiveBandwidth().get("link")).isBetween(5.0, 5.05);
    }

    @ParameterizedTest
    @CsvSource({"2, 7", "5, 7", "5, 8", "20, 9", "100, 10"})
    void tasksAdmittedOnSamplesKeepTheLimitThoughTheLuckiestAreChosen(int samples, long seed) throws Exception {
        Random random = new Random(seed);
        for (int task = 0; task < 60; task++) {
            bench.send(samples("t" + task, 0, samples, i -> -4 * Math.log(random.nextDouble())));
            bench.send(declare("t" + task, 1, null));
        }
        bench.reviewAt(0);

        long count = admitted();
        long overflows = IntStream.range(0, 20_000)
                .filter(draw -> random.doubles(count).map(u -> -4 * Math.log(u)).sum() > 100)
                .count();
        assertThat(count).isGreaterThan(8);
        assertThat(overflows / 20_000.0).isLessThan(0.05);
    }

    @Test
    void oldSamplesFadeAndHugeOnesOverflowNoNumber() throws Exception {
        bench.send(declare("calmed", 1, null), declare("wild", 1, null));
        bench.send(samples("calmed", 0, 20, i -> 8));
        bench.send(samples("calmed", 20_000, 20_150, i -> 1));
        bench.send(samples("wild", 0, 50, i -> i % 2 * 1e29));
        bench.reviewAt(0);

        assertThat(decisionOn("calmed").getEffectiveBandwidth().get("link")).isBetween(1.0, 1.5);
        assertThat(decisionOn("wild").getEffectiveBandwidth().get("link")).isBetween(1e29, 2e29);
    }

    @Test
    void samplesOutrankADeclaredLawOnlyUpwards() throws Exception {
        bench.send(declare("modest", 1, constant(20)), declare("greedy", 1, constant(20)));
        bench.send(samples("modest", 0, 50, i -> 5));
        bench.send(samples("greedy", 0, 50, i -> 30));
        bench.reviewAt(0);

        assertThat(decisionOn("modest").getEffectiveBandwidth().get("link")).isCloseTo(20, within(1e-6));
        assertThat(decisionOn("greedy").getEffectiveBandwidth().get("link")).isCloseTo(30, within(1e-6));
    }

    @Test
    void aFewSamplesThatALawCanHaveGivenDoNotOutrankIt() throws Exception {
        bench.send(declare(
                "t",
                1,
                DemandLaw.newBuilder().setBernoulli(new OnOffDemand(5.0, 0.1)).build()));
        bench.send(samples("t", 0, 2, i -> 5));
        bench.reviewAt(0);

        assertThat(link().getMeanLoad()).isEqualTo(0.5);
    }

    /** Twelve tasks that each take 20 in the same tenth of the time: independent, they would fit with ease. */
    private void burstTogether() throws Exception {
        DemandLaw onOff =
                DemandLaw.newBuilder().setBernoulli(new OnOffDemand(20.0, 0.1)).build();
        for (int task = 0; task < 12; task++) {
            bench.send(declare("t" + task, 1 + task, onOff));
        }
        bench.reviewAt(0);
        assertThat(admitted()).isEqualTo(12);
        assertThat(link().getMeasuredOverflow()).isNull();
        for (int task = 0; task < 12; task++) {
            bench.send(samples("t" + task, 0, 200, i -> i % 10 == 0 ? 20 : 0));
        }
        bench.send(declare("late", 1, constant(1)));
        bench.reviewAt(5);
    }

    @Test
    void measuredOverflowTightensAndSaysSoButEvictsNobody() throws Exception {
        burstTogether();

        assertThat(link().getPredictedOverflow()).isLessThan(0.01);
        assertThat(link().getMeasuredOverflow()).isCloseTo(0.1, within(0.005));
        assertThat(link().getHeadroom()).isCloseTo(-140, within(1.0));
        assertThat(link().getNote()).startsWith("Tightened by 75%");
        assertThat(decisionOn("late").getReason()).isEqualTo("tightened");
        assertThat(admitted()).isEqualTo(12);
    }

    @Test
    void evictionWhereConfiguredEndsTheOverflowAndTheTighteningThenRelaxes() throws Exception {
        bench.restart(area(100, true));
        burstTogether();
        assertThat(decisionOn("t0").getReason()).isEqualTo("evicted");
        assertThat(decisionOn("t11").getAdmitted()).isTrue();
        assertThat(link().getReplayedOverflow()).isZero();

        for (int task = 0; task < 12; task++) {
            bench.send(samples("t" + task, 4000, 4200, i -> 1));
        }
        bench.reviewAt(100);
        assertThat(link().getTightening()).isZero();
        assertThat(admitted()).isEqualTo(13);
    }

    @Test
    void tasksWhoseSamplesRiseTogetherAreNotAllAdmitted() throws Exception {
        for (int task = 0; task < 12; task++) {
            bench.send(samples("t" + task, 0, 200, i -> i % 10 == 0 ? 20 : 0));
            bench.send(declare("t" + task, 1, null));
        }
        bench.reviewAt(0);

        assertThat(admitted()).isBetween(1L, 5L);
        assertThat(link().getReplayedOverflow()).isZero();
    }

    @Test
    void repeatedAndReorderedEventsChangeNothingAndSamplesStayBounded() throws Exception {
        Random random = new Random(2);
        List<DemandEvent> events = new ArrayList<>(List.of(end("t0"), declare("t1", 7, constant(3))));
        for (int task = 0; task < 5; task++) {
            events.add(declare("t" + task, 1 + task, null));
            events.addAll(samples("t" + task, 0, 300, i -> 40 * random.nextDouble()));
            events.addAll(samples("t" + task, 250, 260, i -> 40 * random.nextDouble()));
        }
        bench.send(events);
        bench.reviewAt(0);
        Bench other = new Bench(new AdmissionPipeline(), area(100, false));
        other.send(Bench.jumbled(events, 1));
        other.restart();
        other.send(Bench.jumbled(events, 2));
        other.reviewAt(0);

        assertThat(other.standing(Topic.ADMISSIONS)).contains(plan());
        assertThat(other.keys()).isEqualTo(bench.keys()).hasSize(5 * 200 + 5);
        bench.reviewAt(2 * 86_400);
        assertThat(bench.keys()).hasSize(4 * 200 + 4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'usage':{'link':-1} | usage.link: must be a number from 0",
                "'usage':{'link':'Infinity'} | usage.link",
                "'usage':{'disk':1} | usage.disk: there is no such resource; use link",
                "'declare':{'demand':{'link':{'bernoulli':{'size':1,'probability':1.5}}}} | declare.demand.link.bernoulli.probability",
                "'declare':{'demand':{'link':{'samples':[1,-2]}}} | declare.demand.link.samples[1]",
                "'declare':{'demand':{'link':{}}} | set exactly one of",
                "'end':false | set declare, usage or end"
            })
    void aBadEventIsRejectedByItsField(String fields, String message) {
        assertThatThrownBy(() -> bench.send(Bench.parse(DemandEvent.class, "{'time':1,'task':'t'," + fields + "}")))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining(message);
        assertThat(bench.keys()).isEmpty();
    }
}
