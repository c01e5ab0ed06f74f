package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A plan that follows a change in the problem and disturbs standing reservations only for a stated gain.
 *
 * @param moved feasible reservations that now have another station, channel or start
 * @param dropped feasible reservations whose job now has none
 * @param lapsed standing transfers that were no longer feasible, whether or not their job has a new one
 * @param gain the weight won over the plan that moves and drops nothing; 0 if that is the plan
 */
public record Revision(ContactPlan plan, int moved, int dropped, int lapsed, double gain) {
    /** The least bonus for staying, as a share of the plan's value: above rounding, and below any gain of interest. */
    private static final double LEAST_BONUS = 1e-13;

    /**
     * Revises a plan. A standing transfer is feasible if its job may still start at that slot on that channel and takes as
     * long; its window index and weight are ignored. Those stay, and the other jobs fill the gaps, unless planning afresh
     * earns more by the fraction {@code minGain}. Then the result gains that much too, is within that fraction of the fresh
     * plan, and moves as few as a local search can manage, whichever the algorithm.
     *
     * <p>Revising the result, with the same problem, algorithm, fraction and seed, changes nothing. The default searches
     * a tenth as long here as in {@link ContactAlgorithm#solve}.
     *
     * @param standing reservations that have not started; started ones belong in {@link ContactProblem#busy}
     */
    public static Revision revise(
            ContactProblem problem, List<Transfer> standing, ContactAlgorithm algorithm, double minGain, long seed) {
        if (!(minGain >= 0 && Double.isFinite(minGain))) {
            throw new InvalidProblemException("minGain", "must be a finite fraction of at least 0, not " + minGain);
        }
        Options options = Options.of(problem);
        Reservations reservations = new Reservations(options, standing);
        int feasible = reservations.bookings.size();
        double bound = UpperBound.of(options, DefaultScheduler.BRISK);
        Options gaps = feasible == 0 ? options : options.around(reservations.bookings);
        List<Booking> kept = new ArrayList<>(reservations.bookings);
        kept.addAll(plan(algorithm, gaps, feasible == 0 ? bound : UpperBound.of(gaps, DefaultScheduler.BRISK), seed));
        double keptValue = Booking.value(kept);
        double worthwhile = keptValue * (1 + minGain) * (1 + 100 * UpperBound.ROUNDING);

        // Only the fresh plan, which does not depend on what stands, sets off a change; so no revision sets off the
        // next.
        List<Booking> chosen = kept;
        if (feasible > 0 && bound > worthwhile) {
            List<Booking> fresh = plan(algorithm, options, bound, seed);
            double freshValue = Booking.value(fresh);
            if (freshValue > worthwhile) {
                double needed = Math.max(keptValue * (1 + minGain), freshValue / (1 + minGain));
                chosen = gentlest(reservations, kept, fresh, needed, seed);
            }
        }
        Map<Integer, Booking> byJob = chosen.stream().collect(Collectors.toMap(Booking::job, booking -> booking));
        int moved = 0;
        int dropped = 0;
        for (Booking old : reservations.bookings) {
            Booking now = byJob.get(old.job());
            if (now == null) {
                dropped++;
            } else if (now.lane() != old.lane() || now.start() != old.start()) {
                moved++;
            }
        }
        double gain = moved + dropped == 0 ? 0 : Booking.value(chosen) - keptValue;
        return new Revision(
                options.plan(algorithm.label(), chosen, bound), moved, dropped, standing.size() - feasible, gain);
    }

    /** The algorithm's plan, with no gap left that the next revision would fill. */
    private static List<Booking> plan(ContactAlgorithm algorithm, Options options, double bound, long seed) {
        return new Timetable(options, algorithm.schedule(options, bound, DefaultScheduler.BRISK, seed))
                .fill()
                .bookings();
    }

    /** A plan that earns what is needed: grown from the standing plan if that gets there, or else from the fresh one. */
    private static List<Booking> gentlest(
            Reservations reservations, List<Booking> kept, List<Booking> fresh, double needed, long seed) {
        double spare = Booking.value(fresh) - needed;
        double bonus = Math.max(LEAST_BONUS * needed, spare / reservations.bookings.size());
        for (List<Booking> start : List.of(kept, fresh)) {
            List<Booking> settled = reservations.settle(start, bonus, seed);
            if (Booking.value(settled) >= needed * (1 - UpperBound.ROUNDING)) {
                return settled;
            }
        }
        return fresh;
    }
}
