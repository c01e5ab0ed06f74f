package io.roundcast.schedulers.interests;

import io.roundcast.schedulers.InvalidProblemException;

/** Someone with an interest, whose full satisfaction is worth {@code weight}. */
public record Listener(Position position, double weight) {
    public Listener {
        if (!(weight >= 0 && weight <= InterestProblem.LARGEST_NUMBER)) {
            throw new InvalidProblemException("weight", "must be from 0 to 1e100, not " + weight);
        }
    }
}
