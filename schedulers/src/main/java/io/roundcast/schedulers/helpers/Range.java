package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;

/** The values that a field may take. Their ends keep every time and cost finite. */
record Range(double least, double most) {
    static final Range SHARE = new Range(0, 1);
    static final Range POSITIVE = new Range(1e-12, 1e12);
    static final Range NOT_NEGATIVE = new Range(0, 1e12);

    void check(String field, double value) {
        if (!(value >= least && value <= most)) {
            throw new InvalidProblemException(
                    field, "must be from " + text(least) + " to " + text(most) + ", not " + text(value));
        }
    }

    private static String text(double number) {
        return Math.abs(number) < 1e9 && number == Math.rint(number)
                ? Long.toString((long) number)
                : Double.toString(number);
    }
}
