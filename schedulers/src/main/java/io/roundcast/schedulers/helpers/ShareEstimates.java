package io.roundcast.schedulers.helpers;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * Shares as one device learns them from those it meets. At each meeting it takes the mean of its own estimates and the
 * other's, and smooths that with what the other device forwards. O(W log W) a meeting for W channels remembered.
 *
 * <p>Source: Hu, Le Boudec and Vojnović, section 6.2, where each device counts by itself. Pooling the counts removes most
 * of the noise, which a rare channel's estimate otherwise consists of.
 */
public final class ShareEstimates implements Shares {
    private static final double SAMPLE_WEIGHT = 0.05;
    private static final double PACE = 0.2;
    private static final Estimate UNSEEN = new Estimate(0, 0);

    private final int mostChannels;
    private Map<String, Estimate> estimates = Map.of();

    /** How much of an estimate comes from meetings, and not from the zero at which it began. */
    private double experience;

    /** The shares of one channel. */
    public record Estimate(double subscribing, double forwarding) {
        public Estimate {
            Range.SHARE.check("subscribing", subscribing);
            Range.SHARE.check("forwarding", forwarding);
        }

        private Estimate plus(double weight, Estimate other) {
            return new Estimate(
                    Math.min(1, subscribing + weight * other.subscribing),
                    Math.min(1, forwarding + weight * other.forwarding));
        }
    }

    /** Remembers at most this many channels, and forgets the least forwarded first. */
    public ShareEstimates(int mostChannels) {
        new Range(1, 1_000_000).check("mostChannels", mostChannels);
        this.mostChannels = mostChannels;
    }

    /** What to tell a device that is met. Later meetings do not change it. */
    public Map<String, Estimate> report() {
        return Collections.unmodifiableMap(estimates);
    }

    /** Learns from a device that is met: its two lists of channels, and its {@link #report}. */
    public void observe(Collection<String> subscribes, Collection<String> helps, Map<String, Estimate> report) {
        double past = (1 - SAMPLE_WEIGHT) / 2;
        Map<String, Estimate> next = new HashMap<>(2 * estimates.size());
        estimates.forEach((channel, estimate) -> add(next, channel, past, estimate));
        report.forEach((channel, estimate) -> add(next, channel, past, estimate));
        subscribes.forEach(channel -> add(next, channel, SAMPLE_WEIGHT, new Estimate(1, 1)));
        helps.forEach(channel -> add(next, channel, SAMPLE_WEIGHT, new Estimate(0, 1)));
        if (next.size() > mostChannels) {
            next.entrySet().stream()
                    .sorted(Comparator.comparingDouble(entry -> entry.getValue().forwarding()))
                    .limit(next.size() - mostChannels)
                    .map(Map.Entry::getKey)
                    .toList()
                    .forEach(next::remove);
        }
        estimates = next;
        experience += SAMPLE_WEIGHT * (1 - experience);
    }

    @Override
    public double subscribing(String channel) {
        return estimates.getOrDefault(channel, UNSEEN).subscribing();
    }

    @Override
    public double forwarding(String channel) {
        return estimates.getOrDefault(channel, UNSEEN).forwarding();
    }

    @Override
    public double pace() {
        return PACE * experience;
    }

    private static void add(Map<String, Estimate> sums, String channel, double weight, Estimate estimate) {
        sums.put(channel, sums.getOrDefault(channel, UNSEEN).plus(weight, estimate));
    }
}
