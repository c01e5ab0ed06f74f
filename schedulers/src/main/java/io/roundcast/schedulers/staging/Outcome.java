package io.roundcast.schedulers.staging;

import java.util.List;
import java.util.Map;

/** What an algorithm came to. Its choice may leave items out. */
final class Outcome {
    final int[] choice;

    /** Infinite if no assignment exists. */
    final double bound;

    final Map<String, List<String>> refusals;

    Outcome(int[] choice, double bound, Map<String, List<String>> refusals) {
        this.choice = choice;
        this.bound = bound;
        this.refusals = refusals;
    }

    Outcome(int[] choice, double bound) {
        this(choice, bound, Map.of());
    }
}
