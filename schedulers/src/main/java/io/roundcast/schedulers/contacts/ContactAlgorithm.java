package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;

/** The contact schedulers by name. The last four are optimal, and refuse a problem that is not of their kind or size. */
public enum ContactAlgorithm implements Algorithm {
    /** Our best plan; see {@link DefaultScheduler}. */
    DEFAULT,
    /** The paper's Algorithm 5; see {@link TwoPhaseScheduler}. */
    TWO_PHASE,
    /** Admission, channel by channel; see {@link AdmissionScheduler}. */
    M_ADMISSION,
    /** The paper's Algorithm 6; see {@link AdmissionScheduler}. */
    GLOBAL_ADMISSION,
    /** The paper's Algorithm 7; see {@link CentralizedOnlineScheduler}. */
    CENTRALIZED_ONLINE,
    /** The paper's Algorithm 8; see {@link DistributedOnlineScheduler}. */
    DISTRIBUTED_ONLINE,
    /** For jobs of one slot; see {@link MatchingScheduler}. */
    MATCHING,
    /** For jobs of one slot whose windows open together; see {@link UnitDeadlineScheduler}. */
    UNIT_DEADLINES,
    /** For windows that open together on a few stations; see {@link DeadlineDpScheduler}. */
    DEADLINE_DP,
    /** The integer programs; see {@link ExactScheduler}. */
    EXACT;

    /** Whether it takes any problem, and so can serve where problems are not known beforehand. */
    public boolean isGeneral() {
        return switch (this) {
            case MATCHING, UNIT_DEADLINES, DEADLINE_DP, EXACT -> false;
            default -> true;
        };
    }

    /**
     * Plans transfers. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if this algorithm is not {@linkplain #isGeneral general} and refuses the problem
     */
    public ContactPlan solve(ContactProblem problem, long seed) {
        Options options = Options.of(problem);
        if (!isGeneral()) {
            List<Booking> best = schedule(options, Double.POSITIVE_INFINITY, 0, seed);
            return options.plan(label(), best, Booking.value(best));
        }
        double bound = UpperBound.of(options, DefaultScheduler.THOROUGH);
        return options.plan(label(), schedule(options, bound, DefaultScheduler.THOROUGH, seed), bound);
    }

    /** Only the default heeds the bound, the steps and the seed. */
    List<Booking> schedule(Options options, double bound, long steps, long seed) {
        return switch (this) {
            case DEFAULT -> DefaultScheduler.schedule(options, bound, steps, seed);
            case TWO_PHASE -> TwoPhaseScheduler.schedule(options);
            case M_ADMISSION -> AdmissionScheduler.laneByLane(options);
            case GLOBAL_ADMISSION -> AdmissionScheduler.global(options.all);
            case CENTRALIZED_ONLINE -> CentralizedOnlineScheduler.schedule(options);
            case DISTRIBUTED_ONLINE -> DistributedOnlineScheduler.schedule(options);
            case MATCHING -> MatchingScheduler.schedule(options);
            case UNIT_DEADLINES -> UnitDeadlineScheduler.schedule(options);
            case DEADLINE_DP -> DeadlineDpScheduler.schedule(options);
            case EXACT -> ExactScheduler.schedule(options);
        };
    }
}
