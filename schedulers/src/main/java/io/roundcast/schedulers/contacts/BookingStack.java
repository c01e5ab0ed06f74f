package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Bookings of one lane in order of end, each with an amount, and the sum of the amounts from any height up. */
final class BookingStack {
    private final List<Booking> bookings = new ArrayList<>();
    private double[] below = new double[4];

    int size() {
        return bookings.size();
    }

    Booking get(int height) {
        return bookings.get(height);
    }

    void push(Booking booking, double amount) {
        if (size() + 1 == below.length) {
            below = Arrays.copyOf(below, 2 * below.length);
        }
        below[size() + 1] = below[size()] + amount;
        bookings.add(booking);
    }

    Booking pop() {
        return bookings.remove(size() - 1);
    }

    double sumFrom(int height) {
        return below[size()] - below[height];
    }

    /** The height of the lowest booking that ends after the slot, or the size if none does. */
    int firstEndingAfter(long slot) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle).end() > slot) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
