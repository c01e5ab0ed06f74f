package io.roundcast.schedulers.gather;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import io.roundcast.schedulers.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The periodic integer program (Chen, section 5.5.1) on CP-SAT, with a variable for each node and slot and a row for each
 * clique. Senders that fit into any period are left out of it, and the bound's clique has its slots fixed. Optimal, in
 * exponential time at worst.
 */
final class ExactPeriodic {
    private static final int MOST_VARIABLES = 30_000;

    private final Hops hops;
    private final int[] core;
    private final CpModel model = new CpModel();
    private final BoolVar[] used;
    private final BoolVar[][] sendsIn;

    private ExactPeriodic(Hops hops, int[] core, int length) {
        this.hops = hops;
        this.core = core;
        used = variables(length);
        sendsIn = new BoolVar[hops.tree.size()][];
        for (int node : core) {
            sendsIn[node] = variables(length);
            model.addEquality(LinearExpr.sum(sendsIn[node]), hops.load(node));
        }
    }

    /** The slot of each hop in a shortest period, given those of a good one. */
    static int[] schedule(Hops hops, Inductivity inductivity, CliqueBound bound, int[] good) {
        int length = Hops.length(good);
        if (length == bound.slots()) {
            return good;
        }
        int[] core = inductivity.core(bound.slots());
        if ((long) core.length * length > MOST_VARIABLES) {
            throw Proof.tooLarge((long) core.length * length, MOST_VARIABLES);
        }
        OrTools.load();
        return NodeBased.complete(hops, inductivity.order, new ExactPeriodic(hops, core, length).solve(bound));
    }

    private int[] solve(CliqueBound bound) {
        for (BitSet clique : CliqueCover.of(hops, core)) {
            for (int slot = 0; slot < used.length; slot++) {
                List<Literal> row = new ArrayList<>(List.of(used[slot].not()));
                for (int node : clique.stream().toArray()) {
                    row.add(sendsIn[node][slot]);
                }
                model.addAtMostOne(row);
            }
        }
        for (int slot = 1; slot < used.length; slot++) {
            model.addImplication(used[slot], used[slot - 1]);
        }
        model.addEquality(used[bound.slots() - 1], 1);
        fix(bound.members());
        model.minimize(LinearExpr.sum(used));
        CpSolver solver = Proof.optimum(model);
        int[] slots = new int[hops.size()];
        Arrays.fill(slots, Hops.NONE);
        for (int node : core) {
            int[] chosen = Proof.chosen(solver, sendsIn[node]).toArray();
            for (int at = 0; at < chosen.length; at++) {
                slots[hops.ofNode[node][at]] = chosen[at];
            }
        }
        return slots;
    }

    private void fix(int[] clique) {
        int slot = 0;
        for (int node : core) {
            if (Arrays.stream(clique).anyMatch(member -> member == node)) {
                for (int send = 0; send < hops.load(node); send++) {
                    model.addEquality(sendsIn[node][slot++], 1);
                }
            }
        }
    }

    private BoolVar[] variables(int count) {
        return Stream.generate(() -> model.newBoolVar("")).limit(count).toArray(BoolVar[]::new);
    }
}
