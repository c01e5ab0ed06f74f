package io.roundcast.schedulers.interests;

import java.util.List;

/** How far some picks satisfy each listener. The sums are kept uncapped, so that a pick can be taken back. */
final class Coverage {
    /** Less than this is left over by rounding. */
    private static final double NEGLIGIBLE = 1e-12;

    final Audience audience;
    private final double[] met;

    Coverage(Audience audience) {
        this.audience = audience;
        met = new double[audience.size()];
    }

    static Coverage of(Audience audience, List<double[]> centres) {
        Coverage coverage = new Coverage(audience);
        centres.forEach(centre -> coverage.add(audience.footprint(centre)));
        return coverage;
    }

    void add(Footprint footprint) {
        shift(footprint, 1);
    }

    void remove(Footprint footprint) {
        shift(footprint, -1);
    }

    private void shift(Footprint footprint, int sign) {
        for (int i = 0; i < footprint.listeners.length; i++) {
            met[footprint.listeners[i]] += sign * footprint.satisfaction[i];
        }
    }

    double met(int listener) {
        return met[listener];
    }

    double unmet(int listener) {
        double unmet = 1 - met[listener];
        return unmet > NEGLIGIBLE ? unmet : 0;
    }

    /** The reward that one more pick would add. */
    double gain(Footprint footprint) {
        double gain = 0;
        for (int i = 0; i < footprint.listeners.length; i++) {
            int listener = footprint.listeners[i];
            double unmet = 1 - met[listener];
            if (unmet > NEGLIGIBLE) {
                double offered = footprint.satisfaction[i];
                gain += audience.weights[listener] * (offered < unmet ? offered : unmet);
            }
        }
        audience.spend(10 + 4L * footprint.listeners.length);
        return gain;
    }

    double gain(double[] centre) {
        return gain(audience.footprint(centre));
    }

    double reward() {
        double reward = 0;
        for (int listener = 0; listener < met.length; listener++) {
            reward += audience.weights[listener] * (met[listener] < 1 ? met[listener] : 1);
        }
        audience.spend(2L * met.length);
        return reward;
    }
}
