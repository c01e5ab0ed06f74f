package io.roundcast.schedulers.gather;

import io.roundcast.schedulers.InvalidProblemException;

/** Items that may be merged on their way. In a one-shot plan they count if they arrive in the first {@code deadlineSlots}. */
public record DataClass(String id, int deadlineSlots) {
    public DataClass {
        if (deadlineSlots < 0) {
            throw new InvalidProblemException(
                    "deadline", "must be at least 0 for class '" + id + "', not " + deadlineSlots);
        }
    }
}
