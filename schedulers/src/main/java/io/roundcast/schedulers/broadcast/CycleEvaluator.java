package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;
import java.util.List;

/**
 * Computes exactly what a cycle achieves, for a receiver that tunes in at a random slot and keeps packets in any order.
 * The work grows with the runs and with the airings that a bundle waits for, not with the slots.
 */
public final class CycleEvaluator {
    private CycleEvaluator() {}

    /** Evaluates any cycle over the items. One that airs a packet they lack is an {@link InvalidProblemException}. */
    public static Evaluation evaluate(BroadcastProblem problem, Cycle cycle) {
        List<Item> items = problem.items();
        for (int index = 0; index < cycle.runs().size(); index++) {
            Run run = cycle.runs().get(index);
            if (run.item() != Run.IDLE
                    && (run.item() >= items.size()
                            || (long) run.firstPacket() + run.count()
                                    > items.get(run.item()).packets())) {
                throw new InvalidProblemException("cycle[" + index + "]", "the problem has no such packets: " + run);
            }
        }
        return evaluate(Demand.of(problem), Timeline.of(cycle));
    }

    static Evaluation evaluate(Demand demand, Timeline timeline) {
        Recurrences[] items = recurrences(demand, timeline);
        BundleSweep sweep = new BundleSweep(items, timeline.slots());
        double[] waits = new double[demand.bundles.length];
        double meanWait = 0;
        for (int bundle = 0; bundle < waits.length; bundle++) {
            waits[bundle] = sweep.meanWait(demand.bundles[bundle]);
            meanWait += Double.isFinite(waits[bundle]) ? demand.chances[bundle] * waits[bundle] : waits[bundle];
        }
        return new Evaluation(waits, items, meanWait, meanCost(demand, timeline));
    }

    private static double meanCost(Demand demand, Timeline timeline) {
        double spent = 0;
        for (int run = 0; run < timeline.runs(); run++) {
            if (timeline.item(run) != Run.IDLE) {
                spent += demand.costs[timeline.item(run)] * timeline.count(run);
            }
        }
        return spent / Math.max(1, timeline.slots());
    }

    private static Recurrences[] recurrences(Demand demand, Timeline timeline) {
        int[] starts = new int[timeline.runs() + 1];
        int[] unlisted = new int[demand.items()];
        for (int run = 0; run < timeline.runs(); run++) {
            starts[run + 1] = starts[run] + timeline.count(run);
            if (timeline.item(run) != Run.IDLE) {
                unlisted[timeline.item(run)]++;
            }
        }
        int[][] runs = Arrays.stream(unlisted).mapToObj(int[]::new).toArray(int[][]::new);
        for (int run = timeline.runs() - 1; run >= 0; run--) {
            int item = timeline.item(run);
            if (item != Run.IDLE) {
                runs[item][--unlisted[item]] = run;
            }
        }
        Recurrences[] items = new Recurrences[demand.items()];
        Arrays.setAll(items, item -> new Recurrences(demand.packets[item], timeline, runs[item], starts));
        return items;
    }
}
