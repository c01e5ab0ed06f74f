package io.roundcast.schedulers.admission;

/** Counts the arithmetic of one solve, in steps of about one multiplication, so that searches stop without a clock. */
final class Work {
    private long spent;

    void spend(long steps) {
        spent += steps;
    }

    long spent() {
        return spent;
    }
}
