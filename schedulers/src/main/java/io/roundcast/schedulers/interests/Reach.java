package io.roundcast.schedulers.interests;

/** How far a pick carries: a radius in a p-norm. */
record Reach(double radius, double norm) {
    /** 1 - distance / radius, or 0 beyond the radius, for the point that starts at {@code points[from]}. */
    double satisfaction(double[] centre, double[] points, int from) {
        double sum = 0;
        if (norm == 2) {
            for (int axis = 0; axis < centre.length; axis++) {
                double gap = centre[axis] - points[from + axis];
                sum += gap * gap;
            }
            return sum >= radius * radius ? 0 : 1 - Math.sqrt(sum) / radius;
        }
        if (norm == 1) {
            for (int axis = 0; axis < centre.length; axis++) {
                sum += Math.abs(centre[axis] - points[from + axis]);
            }
            return sum >= radius ? 0 : 1 - sum / radius;
        }
        double widest = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            double gap = Math.abs(centre[axis] - points[from + axis]);
            if (gap >= radius) {
                return 0;
            }
            widest = gap > widest ? gap : widest;
        }
        if (widest == 0 || norm == Double.POSITIVE_INFINITY) {
            return 1 - widest / radius;
        }
        // Dividing by the widest gap keeps high powers in range.
        for (int axis = 0; axis < centre.length; axis++) {
            sum += Math.pow(Math.abs(centre[axis] - points[from + axis]) / widest, norm);
        }
        return Math.max(0, 1 - widest * Math.pow(sum, 1 / norm) / radius);
    }

    /** Adds to {@code slope} the direction that brings a centre nearer to a point at that distance, times {@code pull}. */
    void addPull(double[] centre, double[] points, int from, double distance, double pull, double[] slope) {
        if (distance <= 0) {
            return;
        }
        double perDistance = 1 / distance;
        for (int axis = 0; axis < centre.length; axis++) {
            double share = (points[from + axis] - centre[axis]) * perDistance;
            if (norm == 2) {
                slope[axis] += pull * share;
            } else if (norm == 1) {
                slope[axis] += share > 0 ? pull : share < 0 ? -pull : 0;
            } else if (norm == Double.POSITIVE_INFINITY) {
                slope[axis] += Math.abs(share) > 1 - 1e-6 ? pull * share : 0;
            } else {
                slope[axis] += Math.copySign(pull * Math.pow(Math.min(1, Math.abs(share)), norm - 1), share);
            }
        }
    }

    /** The work of measuring one distance, in units of about one multiplication. */
    long work(int dimensions) {
        boolean plain = norm == 1 || norm == 2 || norm == Double.POSITIVE_INFINITY;
        return (4L + dimensions) * (plain ? 1 : 8);
    }

    Reach doubled() {
        return new Reach(2 * radius, norm);
    }
}
