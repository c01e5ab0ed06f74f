package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;

/** The ranges of times and weights, chosen so that no sum of them overflows. */
final class Ranges {
    static final long LAST_SLOT = 1_000_000_000_000_000L;
    private static final double HEAVIEST = 1e100;

    private Ranges() {}

    static void requireSlot(String field, long slot) {
        if (slot < -LAST_SLOT || slot > LAST_SLOT) {
            throw new InvalidProblemException(field, "must be within 10^15 of 0, not " + slot + "; use longer slots");
        }
    }

    static void requireSpan(long from, long to) {
        requireSlot("from", from);
        requireSlot("to", to);
        if (to < from) {
            throw new InvalidProblemException(
                    "to", "ends at " + to + ", before it starts at " + from + "; give an end of at least the start");
        }
    }

    static void requireWeight(double weight) {
        if (!(weight >= 0 && weight <= HEAVIEST)) {
            throw new InvalidProblemException("weight", "must be a number from 0 to 1e100, not " + weight);
        }
    }

    static void requireRate(String field, double rate) {
        if (!(rate > 0 && rate <= 1)) {
            throw new InvalidProblemException(
                    field, "must be above 0 and at most 1, not " + rate + "; give a fraction of the full rate");
        }
    }
}
