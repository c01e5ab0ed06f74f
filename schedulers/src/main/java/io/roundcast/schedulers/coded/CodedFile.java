package io.roundcast.schedulers.coded;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * A file, which any coded data of its size rebuilds.
 *
 * @param symbolSize what a cache holds of it is a multiple of this, and so is its size; 0 where it can be cut anywhere
 */
public record CodedFile(String id, double size, double symbolSize) {
    private static final double ROUNDING = 1e-9;

    public CodedFile {
        if (!(size >= 1e-15 && size <= 1e20)) {
            throw new InvalidProblemException(
                    "size", "the size of '" + id + "' must be from 1e-15 to 1e20, not " + size);
        }
        if (symbolSize != 0 && !(symbolSize > 0 && size % symbolSize == 0)) {
            throw new InvalidProblemException("symbolSize", "must divide the size of '" + id + "', or be 0");
        }
    }

    public CodedFile(String id, double size) {
        this(id, size, 0);
    }

    /** The least that can be held and covers an amount, or else the whole file. */
    double roundUp(double amount) {
        double whole = symbolSize == 0 ? amount : Math.ceil(amount / symbolSize - ROUNDING) * symbolSize;
        return whole < size ? whole : size;
    }

    /** The most that can be held within an amount. A crumb that is left by rounding counts as nothing. */
    double roundDown(double amount) {
        if (amount < size * ROUNDING) {
            return 0;
        }
        return symbolSize == 0 ? amount : Math.floor(amount / symbolSize) * symbolSize;
    }
}
