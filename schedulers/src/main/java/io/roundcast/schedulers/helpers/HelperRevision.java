package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Plans anew where a plan stands, changing few of its device-channel pairs: a device must fetch what it starts to help. */
public final class HelperRevision {
    /** Two optima may differ by this fraction. */
    private static final double ROUNDING = 1e-10;

    private HelperRevision() {}

    /**
     * Keeps the standing helps that are still legal, and lets the algorithm fill the free room. If the algorithm's own plan
     * beats that by more than the margin, helps are moved, by the shortest chains first, until its value is reached.
     * Revising the result with the same arguments changes nothing.
     *
     * @param standing the channels by device; unknown devices and channels are passed over
     * @param margin a fraction of the value, from 0 to 1
     * @throws InvalidProblemException if the problem is too large for the algorithm
     */
    public static HelperPlan revise(
            HelperProblem problem,
            Map<String, ? extends Collection<String>> standing,
            HelperAlgorithm algorithm,
            double margin,
            long seed) {
        Range.SHARE.check("margin", margin);
        Crowd crowd = new Crowd(problem);
        Assignment kept = stillLegal(crowd, standing);
        Assignment filled = algorithm.complete(kept.copy().pinAll(), seed);
        Assignment best = new Assignment(crowd);
        if (algorithm == HelperAlgorithm.DEFAULT) {
            DefaultHelpers.complete(best, new Quota(kept));
        } else {
            algorithm.complete(best, seed);
        }
        double bound = algorithm.bound(best);
        if (HelperEvaluator.value(best) >= HelperEvaluator.value(filled) * (1 - Math.max(margin, ROUNDING))) {
            return HelperEvaluator.plan(algorithm.label(), filled, bound);
        }
        // The value depends on the counts alone, and the best plan shows that they can be met.
        new Rebalancing(kept).meet(new Quota(best), Part.whole(crowd));
        return HelperEvaluator.plan(algorithm.label(), kept, bound);
    }

    /** A device that has lost room keeps the channels that would miss it most. */
    private static Assignment stillLegal(Crowd crowd, Map<String, ? extends Collection<String>> standing) {
        Assignment kept = new Assignment(crowd);
        int[] helpers = new int[crowd.channels];
        int[][] legal = new int[crowd.devices][];
        for (int device = 0; device < crowd.devices; device++) {
            Collection<String> ids = standing.get(crowd.device(device).id());
            legal[device] = unsubscribed(kept, device, ids == null ? List.of() : ids);
            for (int channel : legal[device]) {
                helpers[channel]++;
            }
        }
        for (int device = 0; device < crowd.devices; device++) {
            int[] channels = legal[device];
            if (channels.length > crowd.room[device]) {
                channels = Arrays.stream(channels)
                        .boxed()
                        .sorted(Comparator.comparingDouble(channel -> -crowd.gain(channel, helpers[channel] - 1)))
                        .mapToInt(channel -> channel)
                        .toArray();
            }
            for (int channel : channels) {
                if (kept.hasRoom(device)) {
                    kept.add(device, channel);
                } else {
                    helpers[channel]--;
                }
            }
        }
        return kept;
    }

    private static int[] unsubscribed(Assignment empty, int device, Collection<String> ids) {
        return ids.stream()
                .map(empty.crowd.channelNumbers::get)
                .filter(Objects::nonNull)
                .distinct()
                .mapToInt(channel -> channel)
                .filter(channel -> !empty.forwards(device, channel))
                .toArray();
    }
}
