package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Chen's Algorithm 5, from Berman and DasGupta, "Multi-phase Algorithms for Throughput Maximization for Real-Time
 * Scheduling", with the lanes' time lines laid end to end. It stacks each instance that outweighs its conflicts on the
 * stack, then takes what fits from the top down.
 *
 * <p>An instance is stacked only if it gains over a thousandth of its weight, and an option is looked at again only where
 * a stacked instance ends. So the work does not grow with the length of a window: O(log n) a look, and at worst one look
 * for each pair of an option and a stacked instance inside it. It earns at least 0.4995 of the optimum.
 */
final class TwoPhaseScheduler {
    private static final double LEAST_GAIN = 1e-3;

    /** One of a job's stacked instances on the lane at hand, and the one before it. */
    private record Stacked(
            int height, double gain, @Nullable Stacked previous) {}

    private final double[] gained;
    private final @Nullable Stacked[] stacked;
    private long looksLeft;

    private TwoPhaseScheduler(int jobs, long looks) {
        gained = new double[jobs];
        stacked = new Stacked[jobs];
        looksLeft = looks;
    }

    static List<Booking> schedule(Options options) {
        return schedule(options, Long.MAX_VALUE);
    }

    /** After that many second looks each option is tried at one more start only, and the guarantee is void. */
    static List<Booking> schedule(Options options, long looks) {
        TwoPhaseScheduler scheduler = new TwoPhaseScheduler(options.jobs(), looks);
        List<BookingStack> stacks = new ArrayList<>();
        for (int lane = 0; lane < options.lanes.count(); lane++) {
            stacks.add(scheduler.evaluate(options.ofLane(lane)));
        }
        Collections.reverse(stacks);
        List<Booking> chosen = new ArrayList<>();
        boolean[] done = new boolean[options.jobs()];
        for (BookingStack stack : stacks) {
            long occupied = Long.MAX_VALUE;
            while (stack.size() > 0) {
                Booking booking = stack.pop();
                if (!done[booking.job()] && booking.end() <= occupied) {
                    chosen.add(booking);
                    done[booking.job()] = true;
                    occupied = booking.start();
                }
            }
        }
        return chosen;
    }

    private BookingStack evaluate(Option[] lane) {
        PriorityQueue<Booking> due = new PriorityQueue<>();
        for (Option option : lane) {
            stacked[option.job()] = null;
            if (headroom(option) > 0) {
                due.add(new Booking(option, option.firstStart()));
            }
        }
        BookingStack stack = new BookingStack();
        for (Booking next = due.poll(); next != null; next = due.poll()) {
            Option option = next.option();
            int job = option.job();
            int height = stack.firstEndingAfter(next.start());
            double rivals = rivals(stack, height, job);
            if (headroom(option) > rivals) {
                double gain = option.weight() - gained[job] - rivals;
                stacked[job] = new Stacked(stack.size(), gain, stacked[job]);
                stack.push(next, gain);
                gained[job] += gain;
            }
            if (headroom(option) > 0 && height < stack.size() && looksLeft-- > 0) {
                long start = nextStart(stack, height, option);
                if (start <= option.lastStart()) {
                    due.add(new Booking(option, start));
                }
            }
        }
        return stack;
    }

    /** The amount of conflict that an instance can bear and still be stacked. */
    private double headroom(Option option) {
        return (1 - LEAST_GAIN) * option.weight() - gained[option.job()];
    }

    /** The gains of other jobs from this height up. */
    private double rivals(BookingStack stack, int height, int job) {
        double sum = stack.sumFrom(height);
        for (Stacked own = stacked[job]; own != null && own.height() >= height; own = own.previous()) {
            sum -= own.gain();
        }
        return Math.max(0, sum);
    }

    /** The first later start that clears enough of the stack. What is stacked meanwhile can only put it off. */
    private long nextStart(BookingStack stack, int height, Option option) {
        int low = height + 1;
        int high = stack.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rivals(stack, middle, option.job()) < headroom(option)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return stack.get(low - 1).end();
    }
}
