package io.roundcast.schedulers.interests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Algorithm 4 of Wang, Guo and Wu. A walk starts at each listener, gathers the listener in reach who earns it most, and
 * moves to the centre of the smallest ball around those gathered, for as long as that pays. Each round takes the best
 * end of a walk. No walk ends worse than it starts, so k picks for n listeners earn 1 - (1 - 1/n)^k of the optimum. It
 * measures O(k n^3) distances at worst. From a catalog it takes the item nearest to a walk's end, without guarantee.
 */
final class ComplexGreedy {
    private static final int BALL_STEPS = 100;

    private ComplexGreedy() {}

    static List<double[]> place(Audience audience, int picks) {
        Coverage coverage = new Coverage(audience);
        List<double[]> centres = new ArrayList<>();
        while (centres.size() < picks) {
            Sites ends = Sites.onceEach(audience, walks(coverage));
            int best = Sites.ranked(ends.gains(coverage)).findFirst().orElse(-1);
            if (best < 0 || coverage.gain(ends.footprint(best)) == 0) {
                break;
            }
            centres.add(ends.position(best));
            coverage.add(ends.footprint(best));
        }
        return centres;
    }

    static int[] choose(Sites catalog, int picks) {
        Coverage coverage = new Coverage(catalog.audience);
        boolean[] taken = new boolean[catalog.size()];
        IntStream.Builder chosen = IntStream.builder();
        for (int round = 0; round < picks; round++) {
            double[] gains = new double[catalog.size()];
            walks(coverage).stream()
                    .mapToInt(end -> catalog.nearest(end, taken))
                    .filter(item -> item >= 0)
                    .distinct()
                    .forEach(item -> gains[item] = coverage.gain(catalog.footprint(item)));
            int best = Sites.ranked(gains).findFirst().orElse(-1);
            if (best < 0 || gains[best] == 0) {
                break;
            }
            taken[best] = true;
            coverage.add(catalog.footprint(best));
            chosen.add(best);
        }
        return chosen.build().toArray();
    }

    private static List<double[]> walks(Coverage coverage) {
        return IntStream.range(0, coverage.audience.size())
                .mapToObj(start -> walk(coverage, start))
                .toList();
    }

    private static double[] walk(Coverage coverage, int start) {
        Audience audience = coverage.audience;
        BitSet gathered = new BitSet();
        gathered.set(start);
        double[] centre = audience.position(start);
        Footprint footprint = audience.footprint(centre);
        for (int next = heaviest(coverage, footprint, gathered);
                next >= 0;
                next = heaviest(coverage, footprint, gathered)) {
            gathered.set(next);
            List<double[]> points =
                    gathered.stream().mapToObj(audience::position).toList();
            double[] moved = audience.reach.norm() == 2 && points.size() > 2 ? ballCentre(points) : boxCentre(points);
            Footprint after = audience.footprint(moved);
            if (coverage.gain(after) <= coverage.gain(footprint)) {
                break;
            }
            centre = moved;
            footprint = after;
        }
        return centre;
    }

    private static int heaviest(Coverage coverage, Footprint footprint, BitSet gathered) {
        int heaviest = -1;
        double most = 0;
        for (int i = 0; i < footprint.listeners.length; i++) {
            int listener = footprint.listeners[i];
            double earned =
                    coverage.audience.weights[listener] * Math.min(footprint.satisfaction[i], coverage.unmet(listener));
            if (earned > most && !gathered.get(listener)) {
                most = earned;
                heaviest = listener;
            }
        }
        return heaviest;
    }

    private static double[] boxCentre(List<double[]> points) {
        double[] centre = new double[points.get(0).length];
        Arrays.setAll(centre, axis -> {
            var range = points.stream().mapToDouble(point -> point[axis]).summaryStatistics();
            return (range.getMin() + range.getMax()) / 2;
        });
        return centre;
    }

    /** Badoiu and Clarkson, "Smaller Core-Sets for Balls": ever shorter steps towards the farthest point. */
    private static double[] ballCentre(List<double[]> points) {
        double[] centre = points.get(0).clone();
        for (int step = 1; step <= BALL_STEPS; step++) {
            double[] farthest = centre;
            double longest = 0;
            for (double[] point : points) {
                double distance = MathArrays.distance(centre, point);
                if (distance > longest) {
                    longest = distance;
                    farthest = point;
                }
            }
            for (int axis = 0; axis < centre.length; axis++) {
                centre[axis] += (farthest[axis] - centre[axis]) / (step + 1);
            }
        }
        return centre;
    }
}
