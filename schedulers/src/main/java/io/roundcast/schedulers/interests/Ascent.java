package io.roundcast.schedulers.interests;

import java.util.Arrays;
import java.util.List;

/**
 * Moves centres uphill together. The reward has a kink at every listener and every cap, where line searches stall, so
 * each centre takes steps of a set, shrinking length along its averaged slope, and the best state seen is kept.
 */
final class Ascent {
    private static final double MOMENTUM = 0.6;

    private final Coverage standing;
    private final Audience audience;
    private final double[][] centres;
    private final double[][] slopes;

    private Ascent(Coverage standing, List<double[]> start) {
        this.standing = standing;
        audience = standing.audience;
        centres = start.stream().map(double[]::clone).toArray(double[][]::new);
        slopes = new double[centres.length][audience.dimensions];
    }

    /** Centres and the reward with them. */
    record Summit(List<double[]> centres, double reward) {
        Summit orBetter(Summit other) {
            return other.reward > reward ? other : this;
        }
    }

    /**
     * Never ends below its start.
     *
     * @param standing what other picks, which stay, already give
     * @param firstStride the length of the first step, in radii
     */
    static Summit climb(Coverage standing, List<double[]> start, int steps, double firstStride, double lastStride) {
        Ascent ascent = new Ascent(standing, start);
        Summit best = new Summit(start, ascent.survey(firstStride));
        for (int step = 0; step < steps; step++) {
            double stride = firstStride * Math.pow(lastStride / firstStride, (double) step / steps);
            ascent.move(stride);
            double reward = ascent.survey(stride);
            if (reward > best.reward()) {
                best = new Summit(
                        Arrays.stream(ascent.centres).map(double[]::clone).toList(), reward);
            }
        }
        return best;
    }

    /** Returns the reward and adds to the slopes. A listener within {@code blur} of the cap pulls in part. */
    private double survey(double blur) {
        Reach reach = audience.reach;
        double[] points = audience.points;
        int[] near = new int[centres.length];
        double[] satisfaction = new double[centres.length];
        double reward = 0;
        for (int listener = 0; listener < audience.size(); listener++) {
            int from = listener * audience.dimensions;
            int count = 0;
            double met = standing.met(listener);
            for (int centre = 0; centre < centres.length; centre++) {
                double given = reach.satisfaction(centres[centre], points, from);
                if (given > 0) {
                    met += given;
                    near[count] = centre;
                    satisfaction[count++] = given;
                }
            }
            double weight = audience.weights[listener];
            reward += weight * (met < 1 ? met : 1);
            double eagerness = (1 + blur - met) / (2 * blur);
            double pull = weight / audience.totalWeight * (eagerness < 1 ? eagerness : 1);
            for (int i = 0; i < count && pull > 0; i++) {
                double distance = (1 - satisfaction[i]) * reach.radius();
                reach.addPull(centres[near[i]], points, from, distance, pull, slopes[near[i]]);
            }
        }
        audience.spend(centres.length * audience.passWork());
        return reward;
    }

    private void move(double stride) {
        for (int centre = 0; centre < centres.length; centre++) {
            double[] slope = slopes[centre];
            double squares = 0;
            for (double part : slope) {
                squares += part * part;
            }
            double scale = squares > 0 ? stride * audience.reach.radius() / Math.sqrt(squares) : 0;
            for (int axis = 0; axis < slope.length; axis++) {
                centres[centre][axis] += scale * slope[axis];
                slope[axis] *= MOMENTUM;
            }
        }
    }
}
