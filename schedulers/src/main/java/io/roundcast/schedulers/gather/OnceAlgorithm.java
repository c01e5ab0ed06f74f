package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.Algorithm;
import java.util.List;
import java.util.stream.Stream;

/** The ways to deliver the most weight before the deadlines, by name. {@link ItemOrder} explains the orders. */
public enum OnceAlgorithm implements Algorithm {
    /** Our best plan; see {@link DefaultOnce}. */
    DEFAULT,
    /** The paper's Algorithm 12 in its best order, by last starting time; see {@link IndependentSet}. */
    INDEPENDENT_SET,
    INDEPENDENT_SET_WEIGHT,
    INDEPENDENT_SET_DISTANCE,
    INDEPENDENT_SET_RANDOM,
    /** The paper's Algorithm 13 in its best order, by last starting time; see {@link StraightThrough}. */
    STRAIGHT_THROUGH,
    STRAIGHT_THROUGH_WEIGHT,
    STRAIGHT_THROUGH_DISTANCE,
    STRAIGHT_THROUGH_RANDOM,
    /** The integer program; see {@link ExactOnce}. */
    EXACT;

    /**
     * Plans the sends. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if the problem is too large for this algorithm
     */
    public GatherPlan solve(GatherProblem problem, long seed) {
        Hops hops = Hops.once(problem);
        if (this == EXACT) {
            ExactOnce.admit(hops);
        }
        DefaultOnce search = new DefaultOnce(hops, seed);
        double bound = DeliveryBound.of(hops, search.value());
        List<List<Send>> slots = switch (this) {
            case DEFAULT -> hops.table(Timetable.hastened(hops, search.improve(bound)));
            case INDEPENDENT_SET -> IndependentSet.schedule(hops, ItemOrder.LAST_START, seed);
            case INDEPENDENT_SET_WEIGHT -> IndependentSet.schedule(hops, ItemOrder.WEIGHT, seed);
            case INDEPENDENT_SET_DISTANCE -> IndependentSet.schedule(hops, ItemOrder.DISTANCE, seed);
            case INDEPENDENT_SET_RANDOM -> IndependentSet.schedule(hops, ItemOrder.RANDOM, seed);
            case STRAIGHT_THROUGH -> StraightThrough.schedule(hops, ItemOrder.LAST_START, seed);
            case STRAIGHT_THROUGH_WEIGHT -> StraightThrough.schedule(hops, ItemOrder.WEIGHT, seed);
            case STRAIGHT_THROUGH_DISTANCE -> StraightThrough.schedule(hops, ItemOrder.DISTANCE, seed);
            case STRAIGHT_THROUGH_RANDOM -> StraightThrough.schedule(hops, ItemOrder.RANDOM, seed);
            case EXACT -> {
                int[] good = search.improve(bound);
                boolean proven = DeliveryBound.isMet(bound, search.value());
                yield hops.table(Timetable.hastened(hops, proven ? good : ExactOnce.schedule(hops, good)));
            }
        };
        return plan(problem, slots, bound);
    }

    private GatherPlan plan(GatherProblem problem, List<List<Send>> slots, double carriedBound) {
        List<Item> delivered = GatherEvaluator.delivered(problem, slots);
        double value = weight(delivered.stream());
        double bound = carriedBound
                + weight(delivered.stream().filter(item -> item.node().equals(problem.sink())));
        return new GatherPlan(
                label(),
                slots,
                value,
                this == EXACT || DeliveryBound.isMet(bound, value) ? value : bound,
                delivered.stream().map(Item::id).toList());
    }

    private static double weight(Stream<Item> items) {
        return items.mapToDouble(Item::weight).sum();
    }
}
