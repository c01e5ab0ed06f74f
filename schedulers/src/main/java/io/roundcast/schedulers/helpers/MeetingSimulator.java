package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.helpers.HelperProblem.Device;
import io.roundcast.schedulers.helpers.ShareEstimates.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Runs a {@link HelperDevice} for each device, from a uniform choice, on random meetings or on a trace. The result is the
 * state after the last meeting, and not the best that was seen, which no device could know.
 */
final class MeetingSimulator {
    private static final long MOST_MEETINGS = 5_000_000;
    private static final long MOST_ESTIMATES = 2_000_000;
    private static final long MOST_ESTIMATE_UPDATES = 200_000_000;

    private final Assignment assignment;
    private final Crowd crowd;
    private final Simulation simulation;
    private final SplittableRandom random;
    private final List<HelperDevice> devices = new ArrayList<>();

    /** One for each device, or none if shares are not estimated. */
    private final List<ShareEstimates> estimates = new ArrayList<>();

    MeetingSimulator(Assignment assignment, SplittableRandom random) {
        this.assignment = assignment;
        this.random = random;
        crowd = assignment.crowd;
        simulation = crowd.problem.simulation();
        UniformHelpers.complete(assignment, random);
    }

    void runPriorities() {
        SwapRule rule = new PriorityRule(simulation.priorities());
        run(device -> rule, MOST_MEETINGS);
    }

    void runKnownShares() {
        Shares known = new KnownShares();
        double temperature = temperature();
        run(device -> metropolis(temperature, known), MOST_MEETINGS);
    }

    void runEstimatedShares() {
        if ((long) crowd.devices * crowd.channels > MOST_ESTIMATES) {
            throw new InvalidProblemException(
                    "devices",
                    "devices times channels is over " + MOST_ESTIMATES
                            + ", too many estimates to simulate; use metropolis or default");
        }
        int channels = Math.max(1, crowd.channels);
        for (int device = 0; device < crowd.devices; device++) {
            estimates.add(new ShareEstimates(channels));
        }
        double temperature = temperature();
        run(
                device -> metropolis(temperature, estimates.get(device)),
                Math.min(MOST_MEETINGS, MOST_ESTIMATE_UPDATES / (2L * channels)));
    }

    private SwapRule metropolis(double temperature, Shares shares) {
        return new MetropolisRule(
                crowd.problem.dissemination(), crowd.problem.welfare(), crowd.devices, temperature, shares);
    }

    private double temperature() {
        double pairs = Math.max(1, (double) crowd.devices * crowd.channels);
        double subscribing = crowd.subscriptions.length / pairs;
        double gain = MetropolisRule.typicalGain(
                crowd.problem.dissemination(),
                crowd.problem.welfare(),
                Math.max(1, crowd.devices),
                subscribing,
                subscribing + Arrays.stream(crowd.room).sum() / pairs);
        return Math.max(Double.MIN_NORMAL, simulation.temperature() * gain);
    }

    private void run(IntFunction<SwapRule> rules, long mostMeetings) {
        for (int device = 0; device < crowd.devices; device++) {
            List<String> forwarded = forwarded(device);
            int movable = crowd.room[device] - assignment.pinned[device];
            List<String> fixed = forwarded.subList(0, forwarded.size() - movable);
            devices.add(new HelperDevice(
                    new Device(crowd.device(device).id(), fixed, movable), forwarded, rules.apply(device), random));
        }
        if (!simulation.trace().isEmpty()) {
            playTrace();
        } else if (crowd.devices > 1) {
            long meetings = Math.min(mostMeetings, (long) simulation.meetingsPerDevice() * crowd.devices / 2);
            for (long meeting = 0; meeting < meetings; meeting++) {
                int one = random.nextInt(crowd.devices);
                meet(one, (one + random.nextInt(1, crowd.devices)) % crowd.devices);
            }
        }
    }

    private void playTrace() {
        Map<String, Integer> numbers = new HashMap<>();
        for (int device = 0; device < crowd.devices; device++) {
            numbers.put(crowd.device(device).id(), device);
        }
        for (Simulation.Meeting meeting : simulation.trace()) {
            int one = Objects.requireNonNull(numbers.get(meeting.one()));
            int other = Objects.requireNonNull(numbers.get(meeting.other()));
            boolean oneLeads = random.nextBoolean();
            meet(oneLeads ? one : other, oneLeads ? other : one);
        }
    }

    private void meet(int leader, int other) {
        if (!estimates.isEmpty()) {
            Map<String, Estimate> leadersReport = estimates.get(leader).report();
            estimates
                    .get(leader)
                    .observe(
                            crowd.device(other).subscribes(),
                            helped(other),
                            estimates.get(other).report());
            estimates.get(other).observe(crowd.device(leader).subscribes(), helped(leader), leadersReport);
        }
        devices.get(leader)
                .meet(forwarded(other), battery(leader), battery(other))
                .ifPresent(swap -> {
                    assignment.drop(leader, number(Objects.requireNonNull(swap.dropped())));
                    assignment.add(leader, number(swap.adopted()));
                });
    }

    private double battery(int device) {
        return crowd.problem.batteryWeight() > 0 ? crowd.device(device).battery() : 1;
    }

    private List<String> helped(int device) {
        List<String> ids = new ArrayList<>(assignment.load[device]);
        for (int i = 0; i < assignment.load[device]; i++) {
            ids.add(crowd.channelIds.get(assignment.helped(device, i)));
        }
        return ids;
    }

    /** Subscriptions, then pinned helps, then the others. */
    private List<String> forwarded(int device) {
        List<String> ids = new ArrayList<>(crowd.device(device).subscribes());
        ids.addAll(helped(device));
        return ids;
    }

    private int number(String channel) {
        return Objects.requireNonNull(crowd.channelNumbers.get(channel));
    }

    private final class KnownShares implements Shares {
        @Override
        public double subscribing(String channel) {
            return (double) crowd.subscribers[number(channel)] / crowd.devices;
        }

        @Override
        public double forwarding(String channel) {
            return subscribing(channel) + (double) assignment.helpers[number(channel)] / crowd.devices;
        }
    }
}
