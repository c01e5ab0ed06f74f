package io.roundcast.schedulers.interests;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;
import java.util.List;

/** The reward of any positions: equation (7) of the paper. It ignores the problem's catalog and number of picks. */
public final class InterestEvaluator {
    private InterestEvaluator() {}

    public static double reward(InterestProblem problem, List<Position> positions) {
        return Arrays.stream(addedRewards(problem, positions)).sum();
    }

    /** What each position adds to those before it. */
    public static double[] addedRewards(InterestProblem problem, List<Position> positions) {
        Reach reach = new Reach(problem.radius(), problem.norm());
        double[][] centres = positions.stream().map(Position::toArray).toArray(double[][]::new);
        for (int i = 0; i < centres.length; i++) {
            if (!problem.listeners().isEmpty() && centres[i].length != problem.dimensions()) {
                throw new InvalidProblemException(
                        "centres[" + i + "]", "must have the listeners' " + problem.dimensions() + " dimensions");
            }
        }
        double[] added = new double[centres.length];
        for (Listener listener : problem.listeners()) {
            double[] point = listener.position().toArray();
            double unmet = 1;
            for (int i = 0; i < centres.length && unmet > 0; i++) {
                double met = Math.min(unmet, reach.satisfaction(centres[i], point, 0));
                added[i] += listener.weight() * met;
                unmet -= met;
            }
        }
        return added;
    }
}
