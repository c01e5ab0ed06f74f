package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.List;

/** The paper's job instances, one for each legal start, by lane and then by end. Only for problems that have few. */
final class Instances {
    final List<Booking> all = new ArrayList<>();
    /** For each instance, how many come before it without overlap: those of earlier lanes, and those that end in time. */
    final int[] clear;

    Instances(Options options) {
        clear = new int[(int) options.instances()];
        for (int lane = 0; lane < options.lanes.count(); lane++) {
            List<Booking> bookings = new ArrayList<>();
            for (Option option : options.ofLane(lane)) {
                for (long start = option.firstStart(); start <= option.lastStart(); start++) {
                    bookings.add(new Booking(option, start));
                }
            }
            bookings.sort(null);
            int first = all.size();
            BookingStack earlier = new BookingStack();
            for (Booking booking : bookings) {
                clear[all.size()] = first + earlier.firstEndingAfter(booking.start());
                earlier.push(booking, 0);
                all.add(booking);
            }
        }
    }
}
