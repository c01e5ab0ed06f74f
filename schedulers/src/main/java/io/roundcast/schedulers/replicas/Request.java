package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.InvalidProblemException;

/** One download by a user, so many seconds into the billing period. */
public record Request(String user, double atSeconds, double gb) {
    public Request {
        if (!(atSeconds >= 0 && atSeconds <= Traffic.MOST_SECONDS)) {
            throw new InvalidProblemException("at", "must be from 0 to 1e12 seconds, not " + atSeconds);
        }
        Require.amount("gb", "a request", gb);
    }
}
