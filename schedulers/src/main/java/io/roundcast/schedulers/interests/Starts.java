package io.roundcast.schedulers.interests;

import java.util.ArrayList;
import java.util.List;

/** Where searches for free centres begin. */
final class Starts {
    private static final int MOST_MEANS = 500;

    private Starts() {}

    /**
     * Every listener's position, and the means of some neighbourhoods: in many dimensions a cluster's members can be out
     * of each other's reach while its middle reaches them all.
     */
    static Sites of(Audience audience) {
        List<double[]> starts = new ArrayList<>(audience.positions());
        Audience wide = audience.withDoubledRadius();
        for (int listener = 0; listener < audience.size(); listener += 1 + audience.size() / MOST_MEANS) {
            starts.add(mean(wide, wide.footprint(audience.position(listener))));
        }
        return Sites.repeatable(audience, starts);
    }

    private static double[] mean(Audience audience, Footprint neighbours) {
        double[] mean = new double[audience.dimensions];
        double total = 0;
        for (int i = 0; i < neighbours.listeners.length; i++) {
            int listener = neighbours.listeners[i];
            double weight = audience.weights[listener] * neighbours.satisfaction[i];
            total += weight;
            for (int axis = 0; axis < mean.length && total > 0; axis++) {
                mean[axis] += weight / total * (audience.points[listener * mean.length + axis] - mean[axis]);
            }
        }
        return mean;
    }
}
