package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.LinkedHashMap;
import java.util.Map;

/** What an assignment costs, and what it stores where. */
public final class StagingEvaluator {
    private StagingEvaluator() {}

    public static double cost(StagingProblem problem, Map<String, String> assignment) {
        double cost = 0;
        for (Item item : problem.items()) {
            cost += chosen(item, assignment).cost();
        }
        return cost;
    }

    /** The capacity in use on each node that has an item. */
    public static Map<String, Long> loads(StagingProblem problem, Map<String, String> assignment) {
        Map<String, Long> loads = new LinkedHashMap<>();
        for (Item item : problem.items()) {
            Option option = chosen(item, assignment);
            loads.merge(option.node(), option.size(), Long::sum);
        }
        return loads;
    }

    private static Option chosen(Item item, Map<String, String> assignment) {
        String node = assignment.get(item.id());
        return item.options().stream()
                .filter(option -> option.node().equals(node))
                .findFirst()
                .orElseThrow(() -> new InvalidProblemException(
                        "assignment", "item '" + item.id() + "' is on none of its options; give it one"));
    }
}
