package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chen's Algorithm 8. Nothing is reserved. An idle lane starts the job in range with the most weight per slot, and a busy
 * one breaks off its job for one that outweighs it by enough; that job then asks again. No guarantee.
 *
 * <p>A lane decides only when something has changed for it, in time linear in the jobs in range. It judges lengths by the
 * rate of the moment, and a transfer that its window does not outlast fails.
 */
final class DistributedOnlineScheduler {
    private record Wake(long slot, int lane) {}

    /** A transfer under way. It stops at its end, or with its window if it cannot finish. */
    private record Running(Booking booking, long expectedSlots, long stop, boolean completes) {}

    private static final class Lane {
        final PriorityQueue<Option> coming = new PriorityQueue<>(Comparator.comparingLong(Option::firstStart));
        final List<Option> inRange = new ArrayList<>();
        final RateProfile rates;

        @Nullable
        Running running;

        Lane(RateProfile rates) {
            this.rates = rates;
        }
    }

    private final Options options;
    private final List<Lane> lanes = new ArrayList<>();
    private final TreeSet<Wake> wakes =
            new TreeSet<>(Comparator.comparingLong(Wake::slot).thenComparingInt(Wake::lane));
    private final boolean[] taken;
    final List<Booking> completed = new ArrayList<>();
    final List<Booking> failed = new ArrayList<>();

    private DistributedOnlineScheduler(Options options, Function<String, RateProfile> rates) {
        this.options = options;
        taken = new boolean[options.jobs()];
        for (int lane = 0; lane < options.lanes.count(); lane++) {
            lanes.add(new Lane(rates.apply(options.lanes.station(lane).id())));
        }
        for (Option option : options.all) {
            if (option.weight() > 0) {
                lanes.get(option.lane()).coming.add(option);
                wakes.add(new Wake(option.firstStart(), option.lane()));
            }
        }
    }

    static List<Booking> schedule(Options options) {
        return run(options, station -> RateProfile.FULL).completed;
    }

    /** Runs to the end, with each station at its own changing rate. */
    static DistributedOnlineScheduler run(Options options, Function<String, RateProfile> rates) {
        DistributedOnlineScheduler scheduler = new DistributedOnlineScheduler(options, rates);
        for (Wake wake = scheduler.wakes.pollFirst(); wake != null; wake = scheduler.wakes.pollFirst()) {
            scheduler.wake(wake.lane(), wake.slot());
        }
        return scheduler;
    }

    private void wake(int index, long now) {
        Lane lane = lanes.get(index);
        Running running = lane.running;
        if (running != null && running.stop() <= now) {
            lane.running = null;
            if (running.completes()) {
                completed.add(running.booking());
            } else {
                failed.add(running.booking());
                release(running.booking().job(), now);
            }
        }
        while (!lane.coming.isEmpty() && lane.coming.element().firstStart() <= now) {
            lane.inRange.add(lane.coming.remove());
        }
        lane.inRange.removeIf(option -> option.lastStart() < now);
        Option best = choose(lane, now);
        if (best != null) {
            start(lane, best, now);
        }
        if (!lane.inRange.isEmpty()) {
            lane.rates.nextChange(now).ifPresent(slot -> wakes.add(new Wake(slot, index)));
        }
    }

    private @Nullable Option choose(Lane lane, long now) {
        Running running = lane.running;
        double rate = lane.rates.at(now);
        Option best = null;
        double bestScore = 0;
        for (Option option : lane.inRange) {
            long slots = RateProfile.slotsAt(rate, (double) option.slots());
            if (!taken[option.job()] && now + slots <= option.lastEnd()) {
                double score = running == null ? option.weight() / slots : advantage(option, now + slots, running);
                if (score > bestScore) {
                    best = option;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** The paper's overhang is taken as 0 for a job that would end sooner: only a heavier job breaks off another. */
    private static double advantage(Option option, long end, Running running) {
        long overhang = Math.max(0, end - running.booking().start() - running.expectedSlots());
        return option.weight() - running.booking().weight() * (1 + (double) overhang / running.expectedSlots());
    }

    private void start(Lane lane, Option option, long now) {
        if (lane.running != null) {
            release(lane.running.booking().job(), now);
        }
        long end = lane.rates.end(now, option.slots());
        long stop = Math.min(end, option.lastEnd());
        lane.running = new Running(
                new Booking(option, now),
                RateProfile.slotsAt(lane.rates.at(now), (double) option.slots()),
                stop,
                end == stop);
        taken[option.job()] = true;
        wakes.add(new Wake(stop, option.lane()));
        wakes.add(new Wake(now + 1, option.lane()));
    }

    private void release(int job, long now) {
        taken[job] = false;
        for (Option option : options.ofJob(job)) {
            if (option.firstStart() <= now && now <= option.lastStart()) {
                wakes.add(new Wake(now, option.lane()));
            }
        }
    }
}
