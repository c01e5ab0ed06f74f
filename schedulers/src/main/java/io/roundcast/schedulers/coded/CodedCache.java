package io.roundcast.schedulers.coded;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A cache, and a state of the users' Markov chain.
 *
 * @param perSlot what a user can fetch from it in one slot; may be infinite
 * @param start the probability that a walk starts here
 * @param popularity what the users who start here ask for
 * @param next the probability of each cache in the next slot
 */
public record CodedCache(
        String id, double storage, double perSlot, double start, Popularity popularity, Map<String, Double> next) {
    /** How far a sum of probabilities may lie from 1. */
    static final double TOLERANCE = 1e-6;

    public CodedCache {
        next = Collections.unmodifiableMap(new TreeMap<>(next));
        requireAmount("storage", id, storage);
        requireAmount("perSlot", id, perSlot);
        requireAmount("start", id, start);
        double asked = 0;
        for (double probability : popularity.byFile) {
            requireAmount("popularity", id, probability);
            asked += probability;
        }
        if (asked > 1 + TOLERANCE) {
            throw new InvalidProblemException(
                    "popularity", "the popularities at '" + id + "' sum to " + asked + "; scale them to at most 1");
        }
        next.values().forEach(probability -> requireAmount("next", id, probability));
        double moving = next.values().stream().mapToDouble(Double::doubleValue).sum();
        if (Math.abs(moving - 1) > TOLERANCE) {
            throw new InvalidProblemException(
                    "next",
                    "the moves from '" + id + "' sum to " + moving
                            + "; make them sum to 1, with the cache itself for users who stay");
        }
    }

    private static void requireAmount(String field, String id, double value) {
        if (!(value >= 0)) {
            throw new InvalidProblemException(field, "must be at least 0 at '" + id + "', not " + value);
        }
    }
}
