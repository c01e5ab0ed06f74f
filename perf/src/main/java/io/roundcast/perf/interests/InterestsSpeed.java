package io.roundcast.perf.interests;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.interests.InterestAlgorithm;
import io.roundcast.schedulers.interests.InterestProblem;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;

/** Times the default on a large audience in 8 dimensions, with free centres and with a catalog. */
public final class InterestsSpeed implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        int listeners = quick ? 20 : 100_000;
        int picks = quick ? 2 : 20;
        Scaling scaling = new Scaling(out);
        for (int items : new int[] {0, listeners / 10}) {
            scaling.measure(
                    listeners + " listeners, " + picks + " picks, " + (items == 0 ? "free centres" : items + " items"),
                    problem(listeners, items, picks),
                    problem(listeners / 10, items / 10, picks),
                    InterestsSpeed::solve);
        }
    }

    private static InterestProblem problem(int listeners, int items, int picks) {
        Crowd crowd = new Crowd(8, 1);
        return new InterestProblem(
                picks,
                3,
                2,
                crowd.listeners(listeners, 5),
                items == 0 ? Optional.empty() : Optional.of(crowd.catalog(items)));
    }

    private static String solve(InterestProblem problem) {
        double value = InterestAlgorithm.DEFAULT.solve(problem, 1).value();
        return String.format(Locale.ROOT, "%.4f of the total weight", value / problem.totalWeight());
    }
}
