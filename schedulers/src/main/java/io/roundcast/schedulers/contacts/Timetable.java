package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A feasible plan under change: a {@link Sequence} for each lane. It counts the steps spent on it. */
final class Timetable {
    static final int NOWHERE = -1;
    private static final int STEPS_PER_SEARCH = 4;
    private static final long MOST_STEPS_PER_PASS = 150_000_000;
    private static final int ADVANCING_PASSES = 3;

    final Options options;
    private final Sequence[] lanes;
    private final @Nullable Option[] held;
    private double value;
    private long steps;

    Timetable(Options options, List<Booking> bookings) {
        this.options = options;
        lanes = new Sequence[options.lanes.count()];
        Arrays.setAll(lanes, lane -> new Sequence());
        held = new Option[options.jobs()];
        bookings.stream()
                .sorted(Booking.BY_START)
                .forEachOrdered(booking -> insert(booking.option(), lanes[booking.lane()].size()));
    }

    double value() {
        return value;
    }

    long steps() {
        return steps;
    }

    void spend(long more) {
        steps += more;
    }

    @Nullable
    Option held(int job) {
        return held[job];
    }

    Sequence lane(Option option) {
        return lanes[option.lane()];
    }

    void insert(Option option, int place) {
        steps += lane(option).insert(place, option);
        held[option.job()] = option;
        value += option.weight();
    }

    void remove(Option option, int place) {
        steps += lane(option).remove(place);
        held[option.job()] = null;
        value -= option.weight();
    }

    /** The place of an option that is held. */
    int placeOf(Option option) {
        Sequence lane = lane(option);
        int place = lane.firstPlace(option);
        for (; lane.get(place).job() != option.job(); place++) {
            steps++;
        }
        return place;
    }

    /** The first place where the option fits, with or without pushing others later; or {@link #NOWHERE}. */
    int room(Option option, boolean pushing) {
        Sequence lane = lane(option);
        steps += STEPS_PER_SEARCH;
        for (int place = lane.firstPlace(option); place <= lane.size(); place++, steps++) {
            long start = lane.startAt(place, option);
            if (start > option.lastStart()) {
                break;
            }
            if (start + option.slots() <= (pushing ? lane.latestStart(place) : lane.start(place))) {
                return place;
            }
        }
        return NOWHERE;
    }

    /** Books every job that still fits, those with the most weight per slot first. */
    Timetable fill() {
        double[] density = new double[held.length];
        for (Option option : options.all) {
            density[option.job()] = Math.max(density[option.job()], option.weight() / option.slots());
        }
        long limit = steps + MOST_STEPS_PER_PASS;
        IntStream.range(0, held.length)
                .filter(job -> held[job] == null)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> -density[job]))
                .forEachOrdered(job -> {
                    if (steps < limit) {
                        book(job);
                    }
                });
        return this;
    }

    /** Moves jobs to gaps where they earn more, or as much and start sooner. No other job is put off for it. */
    Timetable advance() {
        long limit = steps + MOST_STEPS_PER_PASS;
        boolean changed = true;
        for (int pass = 0; pass < ADVANCING_PASSES && changed; pass++) {
            changed = false;
            for (Booking booking : bookings().stream().sorted(Booking.BY_START).toList()) {
                if (steps < limit) {
                    changed |= advance(booking.option());
                }
            }
        }
        return this;
    }

    private boolean advance(Option option) {
        int place = placeOf(option);
        Booking before = new Booking(option, lane(option).start(place));
        remove(option, place);
        Booking gap = bestGap(option.job(), false);
        if (gap != null && isBetter(gap, before)) {
            insert(gap.option(), room(gap.option(), false));
            return true;
        }
        insert(option, place);
        return false;
    }

    private void book(int job) {
        Booking gap = bestGap(job, true);
        if (gap != null) {
            insert(gap.option(), room(gap.option(), true));
        }
    }

    private @Nullable Booking bestGap(int job, boolean pushing) {
        Booking best = null;
        for (Option option : options.ofJob(job)) {
            if (best == null || isBetter(new Booking(option, option.firstStart()), best)) {
                int place = room(option, pushing);
                if (place != NOWHERE) {
                    Booking gap = new Booking(option, lane(option).startAt(place, option));
                    best = best == null || isBetter(gap, best) ? gap : best;
                }
            }
        }
        return best;
    }

    private static boolean isBetter(Booking one, Booking other) {
        return one.weight() > other.weight() || (one.weight() == other.weight() && one.start() < other.start());
    }

    /** The plan, with every job at its earliest start. */
    List<Booking> bookings() {
        List<Booking> bookings = new ArrayList<>();
        for (Sequence lane : lanes) {
            for (int place = 0; place < lane.size(); place++) {
                bookings.add(new Booking(lane.get(place), lane.start(place)));
            }
        }
        steps += lanes.length + bookings.size();
        return bookings;
    }
}
