package io.roundcast.perf.staging;

import io.roundcast.schedulers.staging.Item;
import io.roundcast.schedulers.staging.Node;
import io.roundcast.schedulers.staging.Option;
import io.roundcast.schedulers.staging.StagingProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The usual random families of tight assignment problems. A node holds 80% of an even share of its sizes. */
enum AssignmentType {
    /** Sizes and costs are independent. */
    C,
    /** The larger, the cheaper. */
    D,
    /** Cost is inverse to size. */
    E;

    StagingProblem draw(int nodeCount, int itemCount, long seed) {
        Random random = new Random(seed);
        long[] total = new long[nodeCount];
        long[] largest = new long[nodeCount];
        List<Item> items = new ArrayList<>();
        while (items.size() < itemCount) {
            List<Option> options = new ArrayList<>();
            for (int node = 0; node < nodeCount; node++) {
                Option option = option("n" + node, random);
                total[node] += option.size();
                largest[node] = Math.max(largest[node], option.size());
                options.add(option);
            }
            items.add(new Item("d" + items.size(), options));
        }
        List<Node> nodes = new ArrayList<>();
        for (int node = 0; node < nodeCount; node++) {
            nodes.add(new Node("n" + node, Math.max(largest[node], total[node] * 4 / (5L * nodeCount))));
        }
        return new StagingProblem(nodes, items);
    }

    private Option option(String node, Random random) {
        int size = switch (this) {
            case C -> random.nextInt(5, 26);
            case D -> random.nextInt(1, 101);
            case E -> (int) (1 - 10 * StrictMath.log(1 - random.nextDouble()));
        };
        double cost = switch (this) {
            case C -> random.nextInt(10, 51);
            case D -> 111 - size + random.nextInt(-10, 11);
            case E -> Math.max(1, Math.floor(1000.0 / size - 10 * random.nextDouble()));
        };
        return new Option(node, size, cost);
    }
}
