package io.roundcast.schedulers.contacts;

import java.util.Comparator;
import java.util.List;

/** An option taken at one start. The natural order is by end, as the paper's algorithms scan job instances. */
record Booking(Option option, long start) implements Comparable<Booking> {
    static final Comparator<Booking> BY_START =
            Comparator.comparingLong(Booking::start).thenComparingInt(Booking::lane);

    static double value(List<Booking> bookings) {
        return bookings.stream().mapToDouble(Booking::weight).sum();
    }

    int job() {
        return option.job();
    }

    int lane() {
        return option.lane();
    }

    long end() {
        return start + option.slots();
    }

    double weight() {
        return option.weight();
    }

    /** Of those that end together the heavier comes first, which spares the lighter a turn. */
    @Override
    public int compareTo(Booking other) {
        int order = Long.compare(end(), other.end());
        order = order != 0 ? order : Double.compare(other.weight(), weight());
        order = order != 0 ? order : Integer.compare(job(), other.job());
        return order != 0 ? order : Integer.compare(lane(), other.lane());
    }
}
