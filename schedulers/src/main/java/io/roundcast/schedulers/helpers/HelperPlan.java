package io.roundcast.schedulers.helpers;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Which channels each device helps.
 *
 * @param helps by device, in the problem's order; a device that helps nothing is left out
 * @param value {@code meanTime} plus the battery term; less is better
 * @param bound no plan has a smaller value
 * @param meanTime the mean dissemination time under the problem's welfare; 0 if there are no channels
 * @param channels every channel with a subscriber, in the order of first mention
 */
public record HelperPlan(
        String algorithm,
        Map<String, List<String>> helps,
        double value,
        double bound,
        double meanTime,
        List<Channel> channels) {
    /** How one channel fares, with its dissemination time as planned and as it would be without helpers. */
    public record Channel(String id, int subscribers, int helpers, double time, double unhelpedTime) {}

    public HelperPlan {
        helps = Collections.unmodifiableMap(helps);
        channels = List.copyOf(channels);
    }
}
