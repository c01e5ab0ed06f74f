package io.roundcast.schedulers.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Cycle;
import io.roundcast.schedulers.broadcast.CycleEvaluator;
import io.roundcast.schedulers.broadcast.Evaluation;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schedulers.broadcast.PeriodicRun;
import io.roundcast.schedulers.broadcast.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkProblemTest {
    private static final long LONG_GAP_BYTES = 20_000_000;
    private static final long PIN_BYTES = 300_000;

    /** A packet of the cycle. Symbols and the packets of tables are numbered in turn for each object. */
    private record Packet(int slot, int object, boolean table) {}

    private final List<LinkObject> objects = new ArrayList<>();
    private final List<Bundle> bundles = new ArrayList<>();

    /** Thirty pages with a picture each, five shared parts of which one has 28 bytes, and a pin. */
    LinkProblemTest() {
        Random random = new Random(1);
        objects.add(new LinkObject("pin", 4_000, 300, PIN_BYTES, true));
        List<String> shared = IntStream.of(28, 900, 3_000, 5_000, 60_000)
                .mapToObj(bytes -> add("shared" + bytes, bytes))
                .toList();
        for (int page = 1; page <= 30; page++) {
            List<String> members = new ArrayList<>(shared);
            members.add(add("page" + page, 2_000 + random.nextInt(20_000)));
            members.add(add("picture" + page, (long) random.nextInt(40_000) * (page % 7)));
            bundles.add(new Bundle(members, 1.0 / page));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1, false", "0.05, 1, true", "0.2, 1, true", "0.05, 8, true", "0.05, 1, false", "0.1, 4, false"})
    void thePromisedWaitIsWhatReceiversOfThePacketsMeasureAndLiesBetweenTheBoundAndFlat(
            double loss, int burst, boolean raptorq) {
        Link link = link(loss, burst, raptorq);
        LinkProblem problem = LinkProblem.of(link, objects, bundles).orElseThrow();
        BroadcastPlan plan = problem.solve(BroadcastAlgorithm.DEFAULT, 1);
        List<Packet> packets = packetsOf(problem, plan.cycle());
        Random random = new Random(2);
        int[][] members = LinkProblem.membersOf(problem.problem());
        double[] chances = LinkProblem.chancesOf(bundles);
        double measured = 0;
        for (int bundle = 0; bundle < members.length; bundle++) {
            int receivers = 40 + (int) (3_000 * chances[bundle]);
            for (int receiver = 0; receiver < receivers; receiver++) {
                measured += chances[bundle]
                        / receivers
                        * waitSlots(link, problem, plan.cycle(), packets, members[bundle], random);
            }
        }

        assertThat(plan.value()).isCloseTo(measured, withinPercentage(4));
        assertThat(plan.value())
                .isBetween(
                        plan.bound(), problem.solve(BroadcastAlgorithm.FLAT, 1).value());
    }

    @ParameterizedTest
    @CsvSource({"0.05, 1, true", "0.3, 1, true", "0.1, 8, true", "0.2, 1, false", "0.05, 8, false"})
    void aPinArrivesWithinItsLimitAtTheStatedConfidence(double loss, int burst, boolean raptorq) {
        Link link = link(loss, burst, raptorq);
        LinkProblem problem = LinkProblem.of(link, objects, bundles).orElseThrow();
        Cycle cycle = problem.solve(BroadcastAlgorithm.DEFAULT, 1).cycle();
        List<Packet> packets = packetsOf(problem, cycle);
        Random random = new Random(3);

        long late = IntStream.range(0, 5_000)
                .filter(receiver ->
                        waitSlots(link, problem, cycle, packets, new int[] {0}, random) * problem.slotBytes()
                                > PIN_BYTES)
                .count();

        assertThat(late).isLessThanOrEqualTo(50);
    }

    @Test
    void aPinThatFitsWithoutLossCanBeImpossibleWithIt() {
        List<LinkObject> pin = List.of(new LinkObject("pin", 14_000, 300, 20_000, true));

        assertThat(LinkProblem.of(link(0, 1, false), pin, List.of())).isPresent();
        assertThat(LinkProblem.of(link(0.2, 1, true), pin, List.of())).isEmpty();
    }

    @Test
    void aTinyObjectTakesAFractionOfAPacketAndRedundancyGrowsWithTheLoss() {
        List<List<Airing>> byLoss = List.of(link(0, 1, false), link(0.05, 1, true), link(0.2, 1, true)).stream()
                .map(link ->
                        LinkProblem.of(link, objects, bundles).orElseThrow().airings())
                .toList();

        assertThat(byLoss.get(0).get(1)).isEqualTo(new Airing(1, 1, 1, 1, 3));
        assertThat(byLoss)
                .extracting(airings -> airings.get(5).symbols())
                .startsWith(43)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void burstsSpreadTheCopiesOfSmallObjectsAndKeepThePeriodsPerfect() {
        LinkProblem problem =
                LinkProblem.of(link(0.1, 8, true), objects, bundles).orElseThrow();
        BroadcastPlan plan = problem.solve(BroadcastAlgorithm.PERIODIC, 1);
        List<Packet> packets = packetsOf(problem, plan.cycle());
        int[] places = IntStream.range(0, packets.size())
                .filter(at -> packets.get(at).object == 1 && !packets.get(at).table)
                .toArray();
        int[] owners = plan.cycle().runs().stream()
                .flatMapToInt(run -> IntStream.generate(run::item).limit(run.count()))
                .toArray();
        int[] unrolled = new int[owners.length];
        Arrays.fill(unrolled, Run.IDLE);
        for (PeriodicRun run : plan.periodicRuns()) {
            for (int start = run.offsetSlots(); start < owners.length; start += run.periodSlots()) {
                Arrays.fill(unrolled, start, start + run.count(), run.item());
            }
        }
        Evaluation gaps = CycleEvaluator.evaluate(problem.problem(), plan.cycle());

        assertThat(problem.airings().get(1).symbols()).isGreaterThan(1);
        assertThat(IntStream.range(1, places.length).map(at -> places[at] - places[at - 1]))
                .allMatch(apart -> apart >= 8);
        assertThat(unrolled).isEqualTo(owners);
        assertThat(IntStream.range(0, objects.size()))
                .allMatch(item -> gaps.longestGapSlots(item)
                        <= problem.problem().items().get(item).longestGapSlots());
    }

    @Test
    void oneRepeatedPacketWaitsHalfAPeriodAndOneMoreForEachLoss() {
        // The packet and its table must both come: the longer of two geometric waits.
        double loss = 0.3;
        BroadcastProblem problem =
                new BroadcastProblem(List.of(new Item("a", 1)), List.of(new Bundle(List.of("a"), 1)));
        Cycle cycle = new Cycle(List.of(new Run(0, 0, 1), new Run(Run.IDLE, 0, 99)));

        double wait = LinkEvaluator.bundleWaitSlots(
                link(loss, 1, false), problem, List.of(new Airing(1, 1, 1, 1, 1)), cycle)[0];

        assertThat(wait).isCloseTo(51 + 100 * (2 * loss / (1 - loss) - loss * loss / (1 - loss * loss)), within(2.0));
    }

    private static Link link(double loss, int burst, boolean raptorq) {
        return new Link(loss, burst, raptorq, 1400, 64, 0.99);
    }

    private String add(String id, long bytes) {
        objects.add(new LinkObject(id, bytes, 300, LONG_GAP_BYTES, false));
        return id;
    }

    private static List<Packet> packetsOf(LinkProblem problem, Cycle cycle) {
        List<Packet> packets = new ArrayList<>();
        int slot = 0;
        for (Run run : cycle.runs()) {
            for (int own = run.firstPacket(); own < run.firstPacket() + run.count(); own++, slot++) {
                for (boolean table : run.item() == Run.IDLE ? List.<Boolean>of() : List.of(true, false)) {
                    Airing airing = problem.airings().get(run.item());
                    int count = table ? airing.tables() : airing.symbols();
                    for (int at = airing.startedBefore(count, own); at < airing.startedBefore(count, own + 1); at++) {
                        packets.add(new Packet(slot, run.item(), table));
                    }
                }
            }
        }
        return packets;
    }

    /** One receiver, packet by packet. */
    private static double waitSlots(
            Link link, LinkProblem problem, Cycle cycle, List<Packet> packets, int[] wanted, Random random) {
        int slots = cycle.slots();
        int from = random.nextInt(slots);
        int[] sent = new int[problem.airings().size()];
        List<Set<Integer>> held = new ArrayList<>();
        problem.airings().forEach(airing -> held.add(new HashSet<>()));
        Set<Integer> withoutTable = new HashSet<>();
        Set<Integer> withoutContent = new HashSet<>();
        for (int object : wanted) {
            withoutTable.add(object);
            if (problem.airings().get(object).sourceSymbols() > 0) {
                withoutContent.add(object);
            }
        }
        int at = (int) packets.stream().takeWhile(packet -> packet.slot < from).count();
        boolean lost = random.nextDouble() < link.loss();
        for (int phase = random.nextInt(link.burst()); ; at++) {
            lost = (at + phase) % link.burst() == 0 ? random.nextDouble() < link.loss() : lost;
            Packet packet = packets.get(at % packets.size());
            int source = problem.airings().get(packet.object).sourceSymbols();
            if (packet.table && !lost) {
                withoutTable.remove(packet.object);
            } else if (!packet.table && withoutContent.contains(packet.object)) {
                int symbol = sent[packet.object]++;
                if (!lost
                        && held.get(packet.object).add(link.raptorq() ? symbol : symbol % source)
                        && held.get(packet.object).size() == source) {
                    withoutContent.remove(packet.object);
                }
            }
            if (withoutTable.isEmpty() && withoutContent.isEmpty()) {
                long cycles = at / packets.size();
                return cycles * (double) slots + packet.slot - from + 1464.0 / problem.slotBytes() / 2;
            }
        }
    }
}
