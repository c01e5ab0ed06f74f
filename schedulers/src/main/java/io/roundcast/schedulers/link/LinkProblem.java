package io.roundcast.schedulers.link;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Cycle;
import io.roundcast.schedulers.broadcast.GapLimits;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schedulers.broadcast.LowerBound;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Objects and bundles on a link that loses packets, as a {@link BroadcastProblem} whose items are whole airings, counted in
 * slots of a fraction of a packet. Immutable.
 *
 * <p>Redundancy and periods are chosen in turns. The lower bound gives periods for the airings so far, and a price for the
 * channel. A receiver that misses an object waits one more of its periods, and that delays the bundle about as often as that
 * period is a share of the bundle's longest. Each object then takes the redundancy at which those delays and the price of its
 * bytes are least. A pinned object takes the least that keeps its promise.
 */
public final class LinkProblem {
    private static final int SLOTS_PER_PACKET = 8;

    /** Slots are made longer until one airing of everything takes no more, since a transmitter keeps a time for each. */
    private static final int MAX_SLOTS_ON_AIR = 1 << 21;

    private static final int ROUNDS = 2;

    /** Bytes cost more than the bound says: it leaves out the time to receive a bundle, and delays of several objects overlap. */
    private static final double PRICE_MARKUP = 1.5;

    private final Link link;
    private final List<LinkObject> objects;
    private final List<Bundle> bundles;
    private final int[][] members;
    private final Mates mates;
    private final int slotBytes;
    private final int[] gapSlots;
    private final List<Airing> airings = new ArrayList<>();
    private final BroadcastProblem problem;
    private final boolean fits;
    private final double boundSlots;

    private LinkProblem(Link link, List<LinkObject> objects, List<Bundle> bundles, Map<String, PinnedAirings> pins) {
        this.link = link;
        this.objects = List.copyOf(objects);
        this.bundles = List.copyOf(bundles);
        slotBytes = slotBytes(link, objects);
        gapSlots = new int[objects.size()];
        for (LinkObject object : objects) {
            PinnedAirings pin = pins.get(object.id());
            long gapBytes = pin == null ? object.limitBytes() : pin.gapBytes();
            gapSlots[airings.size()] = (int) Math.max(1, Math.min(Cycle.MOST_SLOTS, gapBytes / slotBytes));
            airings.add((pin == null ? Redundancy.typical(link, object) : pin.redundancy())
                    .inSlots(link, object, slotBytes));
        }
        BroadcastProblem current = problemOf(airings.stream().mapToInt(Airing::slots));
        members = membersOf(current);
        mates = new Mates(link, objects, members);
        RedundancyChooser chooser = new RedundancyChooser(link);
        for (int round = 0; round < ROUNDS && isLossy() && GapLimits.canBeMet(current.items()); round++) {
            choose(chooser, LowerBound.of(current));
            current = problemOf(airings.stream().mapToInt(Airing::slots));
        }
        problem = current;
        fits = GapLimits.canBeMet(problem.items());
        boundSlots = fits && !bundles.isEmpty() ? bound() : 0;
    }

    /**
     * Chooses how each object airs. Empty if the link cannot keep the objects' limits.
     *
     * @throws InvalidProblemException if a bundle names an unknown object, or two objects have one id
     */
    public static Optional<LinkProblem> of(Link link, List<LinkObject> objects, List<Bundle> bundles) {
        Map<String, PinnedAirings> pins = new HashMap<>();
        for (LinkObject object : objects) {
            if (object.pinned()) {
                Optional<PinnedAirings> pin = PinnedAirings.of(link, object);
                if (pin.isEmpty()) {
                    return Optional.empty();
                }
                pins.put(object.id(), pin.get());
            }
        }
        return Optional.of(new LinkProblem(link, objects, bundles, pins)).filter(made -> made.fits);
    }

    /** What one slot holds on the wire. */
    public int slotBytes() {
        return slotBytes;
    }

    /** In the order of the objects. */
    public List<Airing> airings() {
        return Collections.unmodifiableList(airings);
    }

    /** An item for each object, in their order, whose packets are the slots of one airing. */
    public BroadcastProblem problem() {
        return problem;
    }

    /**
     * Plans a cycle over the items of {@link #problem}. Its value is the mean wait in slots under the link's loss, and its
     * bound holds for any redundancy, any code and any order.
     */
    public BroadcastPlan solve(BroadcastAlgorithm algorithm, long seed) {
        BroadcastPlan plan = order(algorithm, seed);
        double[] waits = bundleWaitSlots(plan.cycle());
        double[] chances = chancesOf(bundles);
        double value = IntStream.range(0, waits.length)
                .mapToDouble(bundle -> chances[bundle] * waits[bundle])
                .sum();
        return new BroadcastPlan(plan.algorithm(), plan.cycle(), plan.periodicRuns(), value, boundSlots);
    }

    /** The cycle of {@link #solve}, without the time that it takes to simulate receivers. Its value and bound ignore loss. */
    public BroadcastPlan order(BroadcastAlgorithm algorithm, long seed) {
        // The square-root rule and the paper's algorithms stand for what is done without regard to bundles.
        if (algorithm == BroadcastAlgorithm.DEFAULT
                || algorithm == BroadcastAlgorithm.PERIODIC
                || algorithm == BroadcastAlgorithm.FLAT) {
            Interleaving interleaving = new Interleaving(mates, problem, members, airings);
            return interleaving.expand(algorithm.solve(interleaving.grouped(), seed));
        }
        return algorithm.solve(problem, seed);
    }

    /** The mean wait for each bundle on a cycle over the items of {@link #problem}, as {@link LinkEvaluator} finds it. */
    public double[] bundleWaitSlots(Cycle cycle) {
        return LinkEvaluator.bundleWaitSlots(link, problem, airings, cycle);
    }

    private boolean isLossy() {
        return (link.loss() > 0 || link.raptorq()) && !bundles.isEmpty();
    }

    private void choose(RedundancyChooser chooser, LowerBound bound) {
        double[] periods = bound.periodSlots();
        double[] chances = chancesOf(bundles);
        // For each object, the slots that the mean wait would gain if every receiver needed one more airing of it.
        double[] delays = new double[periods.length];
        for (int bundle = 0; bundle < members.length; bundle++) {
            double longest = Arrays.stream(members[bundle])
                    .mapToDouble(object -> periods[object])
                    .max()
                    .orElseThrow();
            for (int object : members[bundle]) {
                delays[object] += chances[bundle] * periods[object] * periods[object] / longest;
            }
        }
        double price = PRICE_MARKUP * Math.max(bound.channelPrice(), bound.value());
        for (int index = 0; index < periods.length; index++) {
            LinkObject object = objects.get(index);
            if (!object.pinned() && delays[index] > 0) {
                double airingsPerByte = price / (slotBytes * periods[index] * delays[index]);
                airings.set(
                        index,
                        chooser.choose(object, airingsPerByte, mates.matePackets(index))
                                .inSlots(link, object, slotBytes));
            }
        }
    }

    /**
     * A receiver needs at least the source symbols and one table. What it receives is a cycle of its own, in which each object
     * comes at the share 1 - loss of its rate. So the bound for those sizes without loss holds, stretched by that share.
     */
    private double bound() {
        BroadcastProblem bare = problemOf(objects.stream().mapToInt(object -> (int) Math.max(
                1, new Redundancy(link.sourceSymbols(object.bytes()), 1).bytes(link, object) / slotBytes)));
        return 0.5 + (LowerBound.of(bare).value() - 0.5) / (1 - link.loss());
    }

    private BroadcastProblem problemOf(IntStream slots) {
        List<Item> items = new ArrayList<>();
        slots.forEachOrdered(
                count -> items.add(new Item(objects.get(items.size()).id(), count, 0, gapSlots[items.size()])));
        return new BroadcastProblem(items, bundles);
    }

    private static int slotBytes(Link link, List<LinkObject> objects) {
        double bytes = objects.stream()
                .mapToDouble(object -> link.typicalAiringBytes(object.bytes(), object.tableBytes()))
                .sum();
        int slotBytes = (int) Link.up(link.fullPacketBytes(), SLOTS_PER_PACKET);
        while (bytes / slotBytes > MAX_SLOTS_ON_AIR && slotBytes <= Integer.MAX_VALUE / 2) {
            slotBytes *= 2;
        }
        return slotBytes;
    }

    /** Each bundle's distinct items, by index. */
    static int[][] membersOf(BroadcastProblem problem) {
        Map<String, Integer> indexes = new HashMap<>();
        problem.items().forEach(item -> indexes.put(item.id(), indexes.size()));
        return problem.bundles().stream()
                .map(bundle -> bundle.items().stream()
                        .mapToInt(id -> Objects.requireNonNull(indexes.get(id)))
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
    }

    static double[] chancesOf(List<Bundle> bundles) {
        double total = bundles.stream().mapToDouble(Bundle::weight).sum();
        return bundles.stream().mapToDouble(bundle -> bundle.weight() / total).toArray();
    }
}
