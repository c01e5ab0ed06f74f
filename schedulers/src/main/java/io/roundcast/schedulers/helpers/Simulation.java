package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;
import java.util.Map;

/**
 * How the algorithms that devices run among themselves are simulated. The others ignore it.
 *
 * @param meetingsPerDevice the length of a run under random mixing
 * @param trace the meetings in order, played once; if there are none, devices mix at random
 * @param temperature as a fraction of {@link MetropolisRule#typicalGain}
 * @param priorities for {@link PriorityRule}, by channel; 1 for a channel that is not named
 */
public record Simulation(
        int meetingsPerDevice, List<Meeting> trace, double temperature, Map<String, Double> priorities) {
    public static final Simulation STANDARD = new Simulation(1000, List.of(), 0.02, Map.of());

    /** Two devices meet, named by their ids. */
    public record Meeting(String one, String other) {}

    public Simulation {
        new Range(0, 1_000_000).check("meetingsPerDevice", meetingsPerDevice);
        Range.POSITIVE.check("temperature", temperature);
        trace = List.copyOf(trace);
        priorities = new PriorityRule(priorities).priorities();
        for (int i = 0; i < trace.size(); i++) {
            if (trace.get(i).one().equals(trace.get(i).other())) {
                throw new InvalidProblemException("meetings[" + i + "]", "a device meets itself; name two devices");
            }
        }
    }
}
