package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.OptionalDouble;

/**
 * A span [from, to) in which a station can reach a job's client. One too short for the job is legal, and useless.
 *
 * @param slots how long the job takes in this window
 * @param weight what the job earns here, in place of its own weight and curve
 */
public record Window(String station, long from, long to, long slots, OptionalDouble weight) {
    public Window {
        Ranges.requireSpan(from, to);
        if (slots < 1) {
            throw new InvalidProblemException("slots", "must be at least 1, not " + slots);
        }
        weight.ifPresent(Ranges::requireWeight);
    }

    public Window(String station, long from, long to, long slots) {
        this(station, from, to, slots, OptionalDouble.empty());
    }

    /** Whether the window is long enough for its job. */
    public boolean isUsable() {
        return slots <= to - from;
    }
}
