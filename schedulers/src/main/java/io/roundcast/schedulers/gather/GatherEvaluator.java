package io.roundcast.schedulers.gather;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Judges slot tables, whoever made them. */
public final class GatherEvaluator {
    private GatherEvaluator() {}

    /** Whether a periodic table serves the problem; see {@link #periodFault}. */
    public static boolean isValidPeriod(GatherProblem problem, List<List<Send>> slots) {
        return periodFault(problem, slots).isEmpty();
    }

    /**
     * The first reason why a periodic table does not serve the problem: a send by an unknown node, a clash, or a needed
     * send that is missing. Sends that no item needs do no harm.
     */
    public static Optional<String> periodFault(GatherProblem problem, List<List<Send>> slots) {
        return slotFault(problem, slots).or(() -> missingSend(problem, slots));
    }

    /** The items that a one-shot table without clashes brings to the sink in time, in the problem's order. */
    public static List<Item> delivered(GatherProblem problem, List<List<Send>> slots) {
        Map<String, Integer> deadlines = new HashMap<>();
        problem.classes().forEach(dataClass -> deadlines.put(dataClass.id(), dataClass.deadlineSlots()));
        // Going back in time, a send is of use if it reaches the sink in time or a later send of use carries it on.
        Set<Send> useful = new HashSet<>();
        for (int slot = slots.size() - 1; slot >= 0; slot--) {
            for (Send send : slots.get(slot)) {
                String parent = problem.parents().get(send.node());
                if (parent != null
                        && slot < deadlines.getOrDefault(send.dataClass(), 0)
                        && (parent.equals(problem.sink()) || useful.contains(new Send(parent, send.dataClass())))) {
                    useful.add(send);
                }
            }
        }
        return problem.items().stream()
                .filter(item ->
                        item.node().equals(problem.sink()) || useful.contains(new Send(item.node(), item.dataClass())))
                .toList();
    }

    private static Optional<String> slotFault(GatherProblem problem, List<List<Send>> slots) {
        Tree tree = new Tree(problem);
        int[] busyIn = new int[tree.size()];
        int[] sendingIn = new int[tree.size()];
        Arrays.fill(busyIn, -1);
        Arrays.fill(sendingIn, -1);
        for (int slot = 0; slot < slots.size(); slot++) {
            for (Send send : slots.get(slot)) {
                if (!problem.parents().containsKey(send.node())) {
                    return Optional.of("node '" + send.node() + "' sends in slot " + slot + " but has no parent");
                }
                int node = tree.index(send.node());
                if (busyIn[node] == slot || busyIn[tree.parent[node]] == slot) {
                    return clash(send, slot);
                }
                busyIn[node] = slot;
                busyIn[tree.parent[node]] = slot;
                sendingIn[node] = slot;
            }
            for (Send send : slots.get(slot)) {
                int node = tree.index(send.node());
                for (int heard : tree.hears[tree.parent[node]]) {
                    if (heard != node && sendingIn[heard] == slot) {
                        return clash(send, slot);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> clash(Send send, int slot) {
        return Optional.of("the send of node '" + send.node() + "' clashes with another in slot " + slot);
    }

    private static Optional<String> missingSend(GatherProblem problem, List<List<Send>> slots) {
        Set<Send> present = new HashSet<>();
        slots.forEach(present::addAll);
        Set<Send> checked = new HashSet<>();
        for (Item item : problem.items()) {
            Send send = new Send(item.node(), item.dataClass());
            while (!send.node().equals(problem.sink()) && checked.add(send)) {
                if (!present.contains(send)) {
                    return Optional.of("node '" + send.node() + "' never sends class '" + send.dataClass() + "'");
                }
                send = new Send(problem.parents().getOrDefault(send.node(), problem.sink()), item.dataClass());
            }
        }
        return Optional.empty();
    }
}
