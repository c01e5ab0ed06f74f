package io.roundcast.schedulers.helpers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Computes the value of an assignment, and writes it as a plan. */
final class HelperEvaluator {
    private HelperEvaluator() {}

    static double value(Assignment assignment) {
        return value(assignment.crowd, new Quota(assignment));
    }

    static double value(Crowd crowd, Quota quota) {
        double batteryTerm = 0;
        for (int device = 0; device < crowd.devices; device++) {
            batteryTerm += crowd.cost[device] * quota.load[device];
        }
        return meanTime(crowd, quota.helpers) + batteryTerm;
    }

    static HelperPlan plan(String algorithm, Assignment assignment, double bound) {
        Crowd crowd = assignment.crowd;
        Map<String, List<String>> helps = new LinkedHashMap<>(crowd.devices * 4 / 3 + 1);
        for (int device = 0; device < crowd.devices; device++) {
            if (assignment.load[device] > 0) {
                helps.put(crowd.device(device).id(), names(crowd, assignment.helped(device)));
            }
        }
        List<HelperPlan.Channel> channels = new ArrayList<>();
        for (int channel = 0; channel < crowd.channels; channel++) {
            int helpers = assignment.helpers[channel];
            channels.add(new HelperPlan.Channel(
                    crowd.channelIds.get(channel),
                    crowd.subscribers[channel],
                    helpers,
                    crowd.time(channel, helpers),
                    crowd.time(channel, 0)));
        }
        double value = value(assignment);
        // Rounding can lift a bound that is met above the value.
        return new HelperPlan(
                algorithm, helps, value, Math.min(bound, value), meanTime(crowd, assignment.helpers), channels);
    }

    private static double meanTime(Crowd crowd, int[] helpers) {
        double mean = 0;
        for (int channel = 0; channel < crowd.channels; channel++) {
            mean += crowd.weight[channel] * crowd.time(channel, helpers[channel]);
        }
        return mean;
    }

    /** By name, so that a device's list changes only when its channels do. */
    private static List<String> names(Crowd crowd, int[] channels) {
        String[] names = new String[channels.length];
        Arrays.setAll(names, i -> crowd.channelIds.get(channels[i]));
        Arrays.sort(names);
        return List.of(names);
    }
}
