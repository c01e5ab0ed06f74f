package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.Ids;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Program (2.1): each item goes to one of its options, within the nodes' capacities, at the least cost. */
public record StagingProblem(List<Node> nodes, List<Item> items, Occupation occupation) {
    /** Keeps every load within a long. */
    static final long MOST_SIZE = 1L << 61;

    public StagingProblem {
        nodes = List.copyOf(nodes);
        items = List.copyOf(items);
        Set<String> known = Ids.distinct("nodes", nodes, Node::id);
        Ids.distinct("items", items, Item::id);
        double size = 0;
        for (int index = 0; index < items.size(); index++) {
            size += checkedSize(items.get(index), index, known);
        }
        if (size > (double) MOST_SIZE) {
            throw new InvalidProblemException("items", "their sizes add up to more than 2^61; use a larger unit");
        }
    }

    public StagingProblem(List<Node> nodes, List<Item> items) {
        this(nodes, items, Occupation.NONE);
    }

    private static double checkedSize(Item item, int index, Set<String> known) {
        Set<String> seen = new HashSet<>();
        long largest = 0;
        for (Option option : item.options()) {
            boolean isKnown = known.contains(option.node());
            if (!isKnown || !seen.add(option.node())) {
                throw new InvalidProblemException(
                        "items[" + index + "].options[" + seen.size() + "].node",
                        "item '" + item.id() + "' names the node '" + option.node()
                                + (isKnown
                                        ? "' twice; keep one"
                                        : "', which is unknown; add it to nodes, or mend the id"));
            }
            largest = Math.max(largest, option.size());
        }
        return (double) largest;
    }
}
