package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The sends that a problem calls for: a hop for each node and each class with an item at or below it. The hops of a class
 * form a forest, in which a hop has a higher number than the next one towards the sink.
 */
final class Hops {
    static final int NONE = -1;
    private static final int MOST_HOPS = 2_000_000;

    final GatherProblem problem;
    final Tree tree;
    final int[] node;
    /** The hop that carries each one's data on, or {@link #NONE} where it reaches the sink. */
    final int[] next;
    /** The hops that each one carries on. */
    final int[][] feeders;
    /** The hops of each node. */
    final int[][] ofNode;
    /** The first hop of each item, or {@link #NONE} for one that needs no slot or cannot use one. */
    final int[] ofItem;
    /** The weight of the items that start with each hop. */
    final double[] weight;
    /** The hops at which some weight starts. */
    final int[] sources;
    /** For each node that has hops, the other such nodes whose sends clash with its own. */
    final int[][] clashes;

    private final int[] dataClass;

    /** Every item has to be carried, whatever its weight and deadline. */
    static Hops periodic(GatherProblem problem) {
        return new Hops(problem, false);
    }

    /** Items that weigh nothing, or lie too deep for their deadline, are left out. */
    static Hops once(GatherProblem problem) {
        return new Hops(problem, true);
    }

    private Hops(GatherProblem problem, boolean once) {
        this.problem = problem;
        tree = new Tree(problem);
        Map<String, Integer> classes = new HashMap<>();
        problem.classes().forEach(each -> classes.put(each.id(), classes.size()));
        int[] classOfItem = problem.items().stream()
                .mapToInt(item -> classes.getOrDefault(item.dataClass(), NONE))
                .toArray();
        int[][] itemsOfClass = Groups.byKey(classOfItem, classes.size());
        ofItem = new int[classOfItem.length];
        Forest forest = new Forest(tree);
        for (int each = 0; each < itemsOfClass.length; each++) {
            int deadline = problem.classes().get(each).deadlineSlots();
            for (int at : itemsOfClass[each]) {
                Item item = problem.items().get(at);
                int start = tree.index(item.node());
                boolean futile = once && (item.weight() == 0 || tree.depth[start] > deadline);
                ofItem[at] = futile ? NONE : forest.route(start, each);
            }
        }
        node = forest.nodes.build().toArray();
        next = forest.nexts.build().toArray();
        dataClass = forest.classes.build().toArray();
        feeders = Groups.byKey(next, next.length);
        ofNode = Groups.byKey(node, tree.size());
        weight = new double[node.length];
        for (int at = 0; at < ofItem.length; at++) {
            if (ofItem[at] != NONE) {
                weight[ofItem[at]] += problem.items().get(at).weight();
            }
        }
        sources = IntStream.range(0, node.length).filter(hop -> weight[hop] > 0).toArray();
        clashes = Clashes.among(tree, sender -> ofNode[sender].length > 0);
    }

    int size() {
        return node.length;
    }

    /** The number of hops of a node. */
    int load(int sender) {
        return ofNode[sender].length;
    }

    /** The nodes that have hops. */
    int[] senders() {
        return IntStream.range(0, tree.size())
                .filter(sender -> load(sender) > 0)
                .toArray();
    }

    int depth(int hop) {
        return tree.depth[node[hop]];
    }

    /** The last slot from which a hop's data can still arrive in time. */
    int lastStart(int hop) {
        return deadline(hop) - depth(hop);
    }

    private int deadline(int hop) {
        return problem.classes().get(dataClass[hop]).deadlineSlots();
    }

    /** The number of slots from which a hop's data can still arrive in time. No plan needs more slots than there are hops. */
    int window(int hop) {
        return Math.min(deadline(hop), size()) - depth(hop) + 1;
    }

    /** Each hop's weight together with that of all the hops behind it. */
    double[] weightBehind() {
        double[] behind = weight.clone();
        for (int hop = size() - 1; hop >= 0; hop--) {
            if (next[hop] != NONE) {
                behind[next[hop]] += behind[hop];
            }
        }
        return behind;
    }

    Send send(int hop) {
        return new Send(
                tree.names.get(node[hop]), problem.classes().get(dataClass[hop]).id());
    }

    /** The table in which each hop is sent in the given slot, or not at all for {@link #NONE}. */
    List<List<Send>> table(int[] slots) {
        List<List<Send>> table = new ArrayList<>();
        for (int[] together : Groups.byKey(slots, length(slots))) {
            Send[] sends = new Send[together.length];
            Arrays.setAll(sends, at -> send(together[at]));
            table.add(List.of(sends));
        }
        return table;
    }

    static int length(int[] slots) {
        return Arrays.stream(slots).max().orElse(NONE) + 1;
    }

    /** Numbers the hops, one class after the other. */
    private static final class Forest {
        final IntStream.Builder nodes = IntStream.builder();
        final IntStream.Builder nexts = IntStream.builder();
        final IntStream.Builder classes = IntStream.builder();

        private final Tree tree;
        private final int[] lastClass;
        private final int[] lastHop;
        private int count;

        Forest(Tree tree) {
            this.tree = tree;
            lastClass = new int[tree.size()];
            lastHop = new int[tree.size()];
            Arrays.fill(lastClass, NONE);
            lastHop[Tree.SINK] = NONE;
        }

        int route(int start, int dataClass) {
            Deque<Integer> fresh = new ArrayDeque<>();
            for (int at = start; at != Tree.SINK && lastClass[at] != dataClass; at = tree.parent[at]) {
                fresh.push(at);
            }
            if (count + fresh.size() > MOST_HOPS) {
                throw new InvalidProblemException(
                        "items", "they need over " + MOST_HOPS + " sends; use fewer classes or a shallower tree");
            }
            for (int at : fresh) {
                nodes.add(at);
                nexts.add(lastHop[tree.parent[at]]);
                classes.add(dataClass);
                lastClass[at] = dataClass;
                lastHop[at] = count++;
            }
            return lastHop[start];
        }
    }
}
