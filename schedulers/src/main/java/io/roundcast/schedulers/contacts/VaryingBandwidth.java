package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What comes of an algorithm when rates change without warning (Chen, section 3.5.4). Rates are fractions of the full rate,
 * at which the windows' {@code slots} are given.
 *
 * @param estimate the rate that planners assume; distributed-online reads the rate of the moment instead
 * @param rates each station's true rate, which is 1 before its first change
 */
public record VaryingBandwidth(double estimate, Map<String, List<RateChange>> rates) {
    /**
     * What was sent.
     *
     * @param delivered the transfers that finished, with their true ends
     * @param failed those that did not, each ending where it was cut off
     */
    public record Outcome(List<Transfer> delivered, List<Transfer> failed) {
        public double value() {
            return delivered.stream().mapToDouble(Transfer::weight).sum();
        }
    }

    public VaryingBandwidth {
        Ranges.requireRate("estimate", estimate);
        rates = Collections.unmodifiableMap(new LinkedHashMap<>(rates));
    }

    /** A planned transfer may overrun until its window closes or its channel is next needed; there it fails. */
    public Outcome play(ContactProblem problem, ContactAlgorithm algorithm, long seed) {
        Map<String, RateProfile> profiles = profiles(problem);
        Function<String, RateProfile> profile = station -> profiles.getOrDefault(station, RateProfile.FULL);
        if (algorithm == ContactAlgorithm.DISTRIBUTED_ONLINE) {
            Options options = Options.of(problem);
            DistributedOnlineScheduler run = DistributedOnlineScheduler.run(options, profile);
            Function<Booking, Transfer> sent = booking -> {
                long end = profile.apply(options.lanes.station(booking.lane()).id())
                        .end(booking.start(), booking.option().slots());
                return options.transfer(booking, Math.min(end, booking.option().lastEnd()));
            };
            return new Outcome(
                    run.completed.stream().sorted(Booking.BY_START).map(sent).toList(),
                    run.failed.stream().sorted(Booking.BY_START).map(sent).toList());
        }
        Options options = Options.of(estimated(problem));
        long steps = DefaultScheduler.THOROUGH;
        double bound = algorithm == ContactAlgorithm.DEFAULT ? UpperBound.of(options, steps) : Double.POSITIVE_INFINITY;
        return send(problem, options, algorithm.schedule(options, bound, steps, seed), profile);
    }

    private Map<String, RateProfile> profiles(ContactProblem problem) {
        Lanes lanes = new Lanes(problem.stations());
        Map<String, RateProfile> profiles = new HashMap<>();
        rates.forEach((station, changes) -> {
            if (lanes.of(station, 0) == Lanes.NONE) {
                throw new InvalidProblemException(
                        "bandwidth.rates." + station, "unknown station; add it to stations, or correct the name");
            }
            profiles.put(station, new RateProfile(changes));
        });
        return profiles;
    }

    private ContactProblem estimated(ContactProblem problem) {
        Function<Window, Window> slowed = window -> new Window(
                window.station(),
                window.from(),
                window.to(),
                RateProfile.slotsAt(estimate, (double) window.slots()),
                window.weight());
        List<Job> jobs = problem.jobs().stream()
                .map(job -> new Job(
                        job.id(),
                        job.weight(),
                        job.curve(),
                        job.windows().stream().map(slowed).toList()))
                .toList();
        return new ContactProblem(jobs, problem.stations(), problem.busy());
    }

    private static Outcome send(
            ContactProblem problem, Options options, List<Booking> plan, Function<String, RateProfile> profile) {
        List<Transfer> delivered = new ArrayList<>();
        List<Transfer> failed = new ArrayList<>();
        long[] nextStart = new long[options.lanes.count()];
        Arrays.fill(nextStart, Long.MAX_VALUE);
        for (Booking booking : plan.stream().sorted(Booking.BY_START.reversed()).toList()) {
            Window window = problem.jobs()
                    .get(booking.job())
                    .windows()
                    .get(booking.option().window());
            long end = profile.apply(window.station()).end(booking.start(), window.slots());
            long cutOff = Math.min(booking.option().lastEnd(), nextStart[booking.lane()]);
            (end <= cutOff ? delivered : failed).add(options.transfer(booking, Math.min(end, cutOff)));
            nextStart[booking.lane()] = booking.start();
        }
        Collections.reverse(delivered);
        Collections.reverse(failed);
        return new Outcome(delivered, failed);
    }
}
