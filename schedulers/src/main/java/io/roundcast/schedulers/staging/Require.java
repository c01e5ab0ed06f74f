package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.InvalidProblemException;

/** The invariants that several records share. */
final class Require {
    private Require() {}

    static void notNegative(String field, long amount) {
        if (amount < 0) {
            throw new InvalidProblemException(field, "must be at least 0, not " + amount);
        }
    }

    static void share(String field, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidProblemException(field, "must be from 0 to 1, not " + share);
        }
    }
}
