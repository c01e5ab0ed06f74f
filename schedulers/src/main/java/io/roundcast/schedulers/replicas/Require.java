package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.InvalidProblemException;

/** Checks that the records of this package share. */
final class Require {
    /** Low enough that no bill overflows. */
    private static final double MOST = 1e18;

    private Require() {}

    static void amount(String field, String owner, double amount) {
        if (!(amount >= 0 && amount <= MOST)) {
            throw new InvalidProblemException(field, "must be from 0 to 1e18 for " + owner + ", not " + amount);
        }
    }
}
