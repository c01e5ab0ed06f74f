package io.roundcast.schedulers.admission;

import io.roundcast.schedulers.InvalidProblemException;

/** The invariants that several records share. */
final class Require {
    private Require() {}

    static boolean isAmount(double value) {
        return Double.isFinite(value) && value >= 0;
    }

    static void amount(String field, double value) {
        if (!isAmount(value)) {
            throw new InvalidProblemException(field, "must be a finite number of at least 0, not " + value);
        }
    }

    static void overflow(double overflow) {
        if (!(overflow > 0 && overflow < 1)) {
            throw new InvalidProblemException("overflow", "must be a probability above 0 and below 1, not " + overflow);
        }
    }

    static void id(String id) {
        if (id.isEmpty()) {
            throw new InvalidProblemException("id", "is empty; give a name");
        }
    }
}
