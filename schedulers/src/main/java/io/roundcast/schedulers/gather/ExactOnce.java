package io.roundcast.schedulers.gather;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.Literal;
import io.roundcast.schedulers.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The one-shot integer program (Chen, section 5.4.1) on CP-SAT, with a variable for each hop and slot in place of one for
 * each item, node and slot, and a row for each clique. Optimal, in exponential time at worst.
 */
final class ExactOnce {
    private static final int MOST_VARIABLES = 10_000;

    private final Hops hops;
    private final CpModel model = new CpModel();
    private final BoolVar[][] sentIn;
    /** Whether a hop is sent in each slot or a later one. */
    private final BoolVar[][] sentFrom;

    private ExactOnce(Hops hops) {
        this.hops = hops;
        sentIn = new BoolVar[hops.size()][];
        sentFrom = new BoolVar[hops.size()][];
    }

    /** Refuses a problem that is too large. */
    static void admit(Hops hops) {
        long variables = IntStream.range(0, hops.size()).mapToLong(hops::window).sum();
        if (variables > MOST_VARIABLES) {
            throw Proof.tooLarge(variables, MOST_VARIABLES);
        }
    }

    /** The slot of each hop in an optimal plan, given those of a good one. */
    static int[] schedule(Hops hops, int[] hint) {
        OrTools.load();
        return new ExactOnce(hops).solve(hint);
    }

    private int[] solve(int[] hint) {
        for (int hop = 0; hop < hops.size(); hop++) {
            addHop(hop, hint[hop]);
        }
        CliqueCover.of(hops, hops.senders()).forEach(this::addClique);
        // Scaling by a power of ten keeps decimal weights whole for the solver, which then rounds its bound.
        double unit = Math.pow(
                10, Math.floor(Math.log10(Arrays.stream(hops.weight).max().orElseThrow())));
        model.maximize(DoubleLinearExpr.weightedSum(
                Arrays.stream(sentFrom).map(row -> row[0]).toArray(Literal[]::new),
                Arrays.stream(hops.weight).map(weight -> weight / unit).toArray()));
        CpSolver solver = Proof.optimum(model);
        int[] slots = new int[hops.size()];
        Arrays.setAll(
                slots, hop -> Proof.chosen(solver, sentIn[hop]).findFirst().orElse(Hops.NONE));
        // The solver is free to send hops that carry nothing.
        for (int hop = slots.length - 1; hop >= 0; hop--) {
            if (hops.weight[hop] == 0
                    && Arrays.stream(hops.feeders[hop]).allMatch(feeder -> slots[feeder] == Hops.NONE)) {
                slots[hop] = Hops.NONE;
            }
        }
        return slots;
    }

    private void addHop(int hop, int hint) {
        int window = hops.window(hop);
        sentIn[hop] = new BoolVar[window];
        sentFrom[hop] = new BoolVar[window];
        for (int slot = window - 1; slot >= 0; slot--) {
            BoolVar now = model.newBoolVar("");
            model.addHint(now, slot == hint);
            BoolVar from = now;
            if (slot + 1 < window) {
                from = model.newBoolVar("");
                model.addHint(from, slot <= hint);
                model.addExactlyOne(new Literal[] {now, sentFrom[hop][slot + 1], from.not()});
            }
            if (hops.next[hop] != Hops.NONE) {
                model.addImplication(from, sentFrom[hops.next[hop]][slot + 1]);
            }
            sentIn[hop][slot] = now;
            sentFrom[hop][slot] = from;
        }
    }

    private void addClique(BitSet clique) {
        Map<Integer, List<Literal>> rows = new TreeMap<>();
        clique.stream().flatMap(node -> Arrays.stream(hops.ofNode[node])).forEach(hop -> {
            for (int slot = 0; slot < sentIn[hop].length; slot++) {
                rows.computeIfAbsent(slot, absent -> new ArrayList<>()).add(sentIn[hop][slot]);
            }
        });
        rows.values().forEach(model::addAtMostOne);
    }
}
