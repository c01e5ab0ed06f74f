package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Admission, from Bar-Noy, Guha, Naor and Schieber, "Approximating the Throughput of Multiple Machines in Real-Time
 * Scheduling", and Chen's Algorithms 6 and 7. Instances come in order of end, and one replaces those it overlaps if it
 * outweighs them by enough. A job that is held skips its other instances until it is replaced.
 *
 * <p>A refused option is looked at again where the first transfer in its way ends. That takes O(log n) a look, and at worst
 * one look for each pair of an option and an admitted instance inside it.
 */
final class AdmissionScheduler {
    private static final double CONSTANT_FACTOR = 1 + Math.sqrt(2);

    private final boolean byWaste;
    private final Map<Integer, BookingStack> admitted = new TreeMap<>();
    private final PriorityQueue<Booking> due = new PriorityQueue<>();
    /** The jobs that are held, each with its options that came up meanwhile. */
    private final Map<Integer, List<Option>> held = new HashMap<>();

    private AdmissionScheduler(boolean byWaste) {
        this.byWaste = byWaste;
    }

    /** m-Admission: lane by lane. It earns 1 / (3 + 2 sqrt 2) of the optimum if a job weighs the same in all windows. */
    static List<Booking> laneByLane(Options options) {
        List<Booking> chosen = new ArrayList<>();
        boolean[] done = new boolean[options.jobs()];
        for (int lane = 0; lane < options.lanes.count(); lane++) {
            List<Option> open = Arrays.stream(options.ofLane(lane))
                    .filter(option -> !done[option.job()])
                    .toList();
            for (Booking booking : new AdmissionScheduler(false).admit(open)) {
                chosen.add(booking);
                done[booking.job()] = true;
            }
        }
        return chosen;
    }

    /** Algorithm 6: all lanes at once, with a factor that grows with the slots a replacement wastes. No guarantee. */
    static List<Booking> global(List<Option> options) {
        return new AdmissionScheduler(true).admit(options);
    }

    private List<Booking> admit(List<Option> options) {
        options.stream().filter(option -> option.weight() > 0).forEach(option -> offer(option, option.firstStart()));
        for (Booking next = due.poll(); next != null; next = due.poll()) {
            List<Option> skipped = held.get(next.job());
            if (skipped == null) {
                consider(next);
            } else {
                skipped.add(next.option());
            }
        }
        List<Booking> chosen = new ArrayList<>();
        admitted.values()
                .forEach(lane ->
                        IntStream.range(0, lane.size()).mapToObj(lane::get).forEach(chosen::add));
        return chosen;
    }

    private void consider(Booking next) {
        BookingStack lane = admitted.computeIfAbsent(next.lane(), any -> new BookingStack());
        int height = lane.firstEndingAfter(next.start());
        if (height < lane.size() && next.weight() <= lane.sumFrom(height) * factor(next, lane, height)) {
            offer(next.option(), lane.get(height).end());
            return;
        }
        while (lane.size() > height) {
            for (Option option : Objects.requireNonNull(held.remove(lane.pop().job()))) {
                offer(option, next.end() - option.slots());
            }
        }
        lane.push(next, next.weight());
        held.put(next.job(), new ArrayList<>(List.of(next.option())));
    }

    private double factor(Booking next, BookingStack lane, int height) {
        long lastEnd = lane.get(lane.size() - 1).end();
        return byWaste
                ? 1
                        + (double) (next.end() - lastEnd)
                                / (lastEnd - lane.get(height).start())
                : CONSTANT_FACTOR;
    }

    private void offer(Option option, long notBefore) {
        if (notBefore <= option.lastStart()) {
            due.add(new Booking(option, Math.max(notBefore, option.firstStart())));
        }
    }
}
