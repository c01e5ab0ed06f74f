package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The standing transfers that are still feasible, and the search for a better plan that disturbs few of them. */
final class Reservations {
    private static final long STEPS_PER_OPTION = 5_000;

    private final Options options;
    final List<Booking> bookings = new ArrayList<>();

    /** Of two that clash, the one listed first stands. */
    Reservations(Options options, List<Transfer> standing) {
        this.options = options;
        Map<String, Integer> unbooked = new HashMap<>();
        options.problem.jobs().forEach(job -> unbooked.put(job.id(), unbooked.size()));
        Map<Integer, NavigableMap<Long, Long>> taken = new HashMap<>();
        for (Transfer transfer : standing) {
            int lane = options.lanes.of(transfer.station(), transfer.channel());
            NavigableMap<Long, Long> ends = taken.computeIfAbsent(lane, any -> new TreeMap<>());
            Map.Entry<Long, Long> before = ends.lowerEntry(transfer.end());
            Optional.ofNullable(unbooked.get(transfer.job()))
                    .flatMap(job -> options.booking(job, lane, transfer.start()))
                    .filter(booking -> booking.end() == transfer.end())
                    .filter(booking -> before == null || before.getValue() <= booking.start())
                    .ifPresent(booking -> {
                        bookings.add(booking);
                        unbooked.remove(transfer.job());
                        ends.put(booking.start(), booking.end());
                    });
        }
    }

    /**
     * Improves a plan as if each reservation earned a bonus for staying where it is. The result loses at most the
     * bonuses, and no further job fits into it.
     */
    List<Booking> settle(List<Booking> plan, double bonus, long seed) {
        Map<Integer, Option> pins = new LinkedHashMap<>();
        for (Booking booking : bookings) {
            Option option = booking.option();
            pins.put(
                    booking.job(),
                    new Option(
                            option.job(),
                            option.window(),
                            option.lane(),
                            booking.start(),
                            booking.start(),
                            option.slots(),
                            option.weight() + bonus));
        }
        List<Booking> pinned = new ArrayList<>();
        for (Booking booking : plan) {
            Option pin = pins.get(booking.job());
            boolean stays = pin != null && pin.lane() == booking.lane() && pin.firstStart() == booking.start();
            pinned.add(pin != null && stays ? new Booking(pin, booking.start()) : legal(booking));
        }
        Options tempted = options.plus(List.copyOf(pins.values()));
        Timetable table = new Timetable(tempted, pinned);
        LocalSearch search = new LocalSearch(table, seed);
        long steps = Math.min(DefaultScheduler.BRISK, STEPS_PER_OPTION * tempted.all.size());
        int rounds = 4;
        for (int round = 0; round < rounds; round++) {
            search.run(steps / rounds, 0, Double.POSITIVE_INFINITY);
            for (Option pin : pins.values()) {
                if (!pin.equals(table.held(pin.job()))) {
                    search.attempt(0, pin);
                }
            }
        }
        return table.advance().fill().bookings().stream().map(this::legal).toList();
    }

    /** The same transfer, under the problem's own option. */
    private Booking legal(Booking booking) {
        return options.booking(booking.job(), booking.lane(), booking.start()).orElseThrow();
    }
}
