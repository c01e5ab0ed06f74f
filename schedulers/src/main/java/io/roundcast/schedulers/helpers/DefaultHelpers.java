package io.roundcast.schedulers.helpers;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The optimum, battery term included, without placing helps one by one.
 *
 * <p>{@link WaterFilling} sets a quota, and a maximum flow tries to meet it. If it does, the bound is met. If not, some
 * optimum agrees with the flow on every pair across its minimum cut, so each side is solved by itself. A round takes
 * O(H log C) for H helps and C channels, plus the flow. There are fewer cuts than devices and channels, and seldom any.
 *
 * <p>Source: the decomposition algorithm of Groenevelt, "Two algorithms for maximizing a separable concave function over
 * a polymatroid feasible region".
 */
final class DefaultHelpers {
    private DefaultHelpers() {}

    /** Among optima, it leans to the counts of {@code preferred}. */
    static void complete(Assignment assignment, Quota preferred) {
        WaterFilling filling = new WaterFilling(assignment, preferred);
        Rebalancing rebalancing = new Rebalancing(assignment);
        Deque<Part> open = new ArrayDeque<>();
        open.push(Part.whole(assignment.crowd));
        while (!open.isEmpty()) {
            Part part = open.pop();
            if (!rebalancing.meet(filling.fill(part), part)) {
                open.push(rebalancing.stuck(part));
                open.push(rebalancing.rest(part));
            }
        }
    }
}
