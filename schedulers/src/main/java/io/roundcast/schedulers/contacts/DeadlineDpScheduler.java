package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Jobs of any length in a {@link CommonOrder} (Chen, section 3.4.4.2), by the dynamic program of Lawler and Moore, "A
 * Functional Equation and Its Application to Resource Allocation and Sequencing Problems". A state is the load of every
 * lane. Optimal, in O(n m P^m) for m lanes and loads up to P; only the states that are reached are kept.
 */
final class DeadlineDpScheduler {
    private static final long MOST_LOADS_WRITTEN = 10_000_000;
    private static final int MOST_STATES = 300_000;

    /** A plan, as its last booking and the plan before that. */
    private record Partial(
            double value, @Nullable Booking last, @Nullable Partial before) {}

    private DeadlineDpScheduler() {}

    static List<Booking> schedule(Options options) {
        Map<List<Long>, Partial> states = new LinkedHashMap<>();
        states.put(Collections.nCopies(options.lanes.count(), 0L), new Partial(0, null, null));
        long written = 0;
        for (int job : CommonOrder.of(options, "deadline-dp")) {
            Map<List<Long>, Partial> next = new LinkedHashMap<>(states);
            for (Option option : options.ofJob(job)) {
                written += (long) states.size() * options.lanes.count();
                if (written > MOST_LOADS_WRITTEN || next.size() > MOST_STATES) {
                    throw new InvalidProblemException(
                            "jobs",
                            "too large for deadline-dp, which keeps " + MOST_STATES + " states and takes "
                                    + MOST_LOADS_WRITTEN + " steps; use the default algorithm");
                }
                states.forEach((loads, plan) -> extend(loads, plan, option, next));
            }
            states = next;
        }
        List<Booking> chosen = new ArrayList<>();
        Partial plan = Collections.max(states.values(), Comparator.comparingDouble(Partial::value));
        for (; plan != null && plan.last() != null; plan = plan.before()) {
            chosen.add(plan.last());
        }
        return chosen;
    }

    private static void extend(List<Long> loads, Partial plan, Option option, Map<List<Long>, Partial> next) {
        long load = loads.get(option.lane());
        if (load < option.starts()) {
            List<Long> after = new ArrayList<>(loads);
            after.set(option.lane(), load + option.slots());
            Partial longer =
                    new Partial(plan.value() + option.weight(), new Booking(option, option.firstStart() + load), plan);
            next.merge(after, longer, (old, other) -> other.value() > old.value() ? other : old);
        }
    }
}
