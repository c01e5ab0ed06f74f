package io.roundcast.schedulers.staging;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A problem in flat arrays, less the options that are larger than their node. An item's options lie together, in order
 * of node. A choice is an array with an option for each item, or {@link #NONE}.
 */
final class Options {
    static final int NONE = -1;

    final StagingProblem problem;
    final long[] capacity;

    /** An item's options run from its entry to the next. */
    final int[] first;

    final int[] node;
    final long[] size;
    final double[] cost;

    private Options(StagingProblem problem, long[] capacity, int[] first, int[] node, long[] size, double[] cost) {
        this.problem = problem;
        this.capacity = capacity;
        this.first = first;
        this.node = node;
        this.size = size;
        this.cost = cost;
    }

    /** @throws NoRoomException if an item is left with no option */
    static Options of(StagingProblem problem) {
        Map<String, Integer> index = new HashMap<>();
        problem.nodes().forEach(it -> index.put(it.id(), index.size()));
        long[] capacity = problem.nodes().stream()
                .mapToLong(it -> Math.min(it.capacity(), 2 * StagingProblem.MOST_SIZE))
                .toArray();
        int most = problem.items().stream().mapToInt(it -> it.options().size()).sum();
        int[] first = new int[problem.items().size() + 1];
        int[] node = new int[most];
        long[] size = new long[most];
        double[] cost = new double[most];
        int count = 0;
        for (int item = 0; item + 1 < first.length; item++) {
            List<Option> given = problem.items().get(item).options();
            long[] byNode = new long[given.size()];
            Arrays.setAll(byNode, at -> (long) index.getOrDefault(given.get(at).node(), NONE) << 32 | at);
            Arrays.sort(byNode);
            for (long key : byNode) {
                Option option = given.get((int) key);
                if (option.size() <= capacity[(int) (key >> 32)]) {
                    node[count] = (int) (key >> 32);
                    size[count] = option.size();
                    cost[count++] = option.cost();
                }
            }
            if (count == first[item]) {
                throw NoRoomException.tooLarge(problem, item);
            }
            first[item + 1] = count;
        }
        return new Options(
                problem,
                capacity,
                first,
                Arrays.copyOf(node, count),
                Arrays.copyOf(size, count),
                Arrays.copyOf(cost, count));
    }

    Options withCapacities(long[] other) {
        return new Options(problem, other, first, node, size, cost);
    }

    /** The problem of fitting at all: an option costs the share of its node that it takes. */
    Options forPacking() {
        double[] shares = new double[count()];
        Arrays.setAll(shares, option -> size[option] / Math.max(1.0, (double) capacity[node[option]]));
        return new Options(problem, capacity, first, node, size, shares);
    }

    int items() {
        return first.length - 1;
    }

    int nodes() {
        return capacity.length;
    }

    int count() {
        return node.length;
    }

    String itemId(int item) {
        return problem.items().get(item).id();
    }

    String nodeId(int option) {
        return problem.nodes().get(node[option]).id();
    }

    /** The item's option on a node, or a negative number. */
    int find(int item, int on) {
        int ifAllAreThere = first[item] + on;
        return ifAllAreThere < first[item + 1] && node[ifAllAreThere] == on
                ? ifAllAreThere
                : Arrays.binarySearch(node, first[item], first[item + 1], on);
    }

    /** An item's options, the least key first. */
    int[] ranked(int item, IntToDoubleFunction key) {
        return sorted(first[item], first[item + 1], key);
    }

    /** The items, the least key first. */
    int[] itemsBy(IntToDoubleFunction key) {
        return sorted(0, items(), key);
    }

    private static int[] sorted(int from, int to, IntToDoubleFunction key) {
        double[] keys = IntStream.range(from, to).mapToDouble(key).toArray();
        return IntStream.range(from, to)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> keys[at - from]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Which nodes could not take all that may come to them. */
    boolean[] scarce() {
        long[] offered = new long[nodes()];
        boolean[] scarce = new boolean[nodes()];
        for (int option = 0; option < count(); option++) {
            offered[node[option]] += size[option];
            scarce[node[option]] = offered[node[option]] > capacity[node[option]];
        }
        return scarce;
    }

    /** Whether the items at their smallest exceed all the capacity that they can use. */
    boolean overflows() {
        long needed = IntStream.range(0, items())
                .mapToLong(item ->
                        Arrays.stream(size, first[item], first[item + 1]).min().orElse(0))
                .sum();
        for (int usable : Arrays.stream(node).distinct().toArray()) {
            needed = Math.max(0, needed - capacity[usable]);
        }
        return needed > 0;
    }

    /** The first item that a choice leaves out, or {@link #NONE}. */
    static int leftOut(int[] choice) {
        return IntStream.range(0, choice.length)
                .filter(item -> choice[item] == NONE)
                .findFirst()
                .orElse(NONE);
    }

    /** Infinite if an item is left out. */
    double costOf(int[] choice) {
        double sum = 0;
        for (int option : choice) {
            sum += option == NONE ? Double.POSITIVE_INFINITY : cost[option];
        }
        return sum;
    }

    Map<String, String> assignment(int[] choice) {
        Map<String, String> assignment = new LinkedHashMap<>();
        for (int item = 0; item < items(); item++) {
            assignment.put(itemId(item), nodeId(choice[item]));
        }
        return assignment;
    }
}
