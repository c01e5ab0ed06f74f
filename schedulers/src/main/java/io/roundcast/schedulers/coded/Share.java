package io.roundcast.schedulers.coded;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * The coded data of one file in one cache.
 *
 * @param amount in the unit of the file's size
 */
public record Share(CodedCache cache, CodedFile file, double amount) {
    public Share {
        if (!(amount > 0 && amount <= file.size())) {
            throw new InvalidProblemException("amount", "must be above 0, and at most the size of '" + file.id() + "'");
        }
    }

    public double fraction() {
        return amount / file.size();
    }
}
