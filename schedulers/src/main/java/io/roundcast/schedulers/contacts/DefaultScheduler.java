package io.roundcast.schedulers.contacts;

import java.util.List;

/**
 * Our best plan: the better of a greedy plan and {@link TwoPhaseScheduler}'s, improved by {@link LocalSearch} until it
 * meets the bound or the steps run out, then moved as early as gaps allow. Jobs that earn nothing take what room is left.
 * It keeps two-phase's guarantee, unless thousands of windows overlap on one lane and two-phase has to be cut short.
 */
final class DefaultScheduler {
    /** The steps of search for a problem that is solved once. */
    static final long THOROUGH = 60_000_000;
    /** The steps of search for a problem that is solved again every few seconds. */
    static final long BRISK = 6_000_000;

    private static final long STEPS_PER_OPTION = 60_000;
    private static final long STEPS_PER_JOB_TO_COOL = 20_000;
    private static final long STEPS_PER_LOOK = 8;
    private static final double HEAT = 0.3;
    /** A greedy plan that earns this share of the bound is seldom beaten by two-phase. */
    private static final double GOOD_START = 0.9;

    private DefaultScheduler() {}

    static List<Booking> schedule(Options options, double bound, long mostSteps, long seed) {
        double enough = bound * (1 - UpperBound.ROUNDING);
        Timetable table = new Timetable(options, List.of()).fill();
        if (table.value() < GOOD_START * bound) {
            Timetable twoPhase =
                    new Timetable(options, TwoPhaseScheduler.schedule(options, mostSteps / STEPS_PER_LOOK)).fill();
            table = twoPhase.value() > table.value() ? twoPhase : table;
        }
        if (table.value() < enough) {
            long steps = Math.min(mostSteps, STEPS_PER_OPTION * options.all.size());
            // A large plan that is heated fully has no time to cool.
            double heat = HEAT * Math.min(1, (double) steps / STEPS_PER_JOB_TO_COOL / options.jobs());
            table = new Timetable(options, new LocalSearch(table, seed).run(steps, heat, enough));
        }
        return table.advance().fill().bookings();
    }
}
