package io.roundcast.schedulers.contacts;

/**
 * A run of starts, first to last inclusive, at which a job can go out on a lane with one length and one weight. It stands
 * for as many of the paper's job instances. A lane is one channel of one station, the paper's machine.
 */
record Option(int job, int window, int lane, long firstStart, long lastStart, long slots, double weight) {
    long lastEnd() {
        return lastStart + slots;
    }

    long starts() {
        return lastStart - firstStart + 1;
    }

    Option between(long first, long last) {
        return new Option(job, window, lane, first, last, slots, weight);
    }
}
