package io.roundcast.cli.demo;

import io.roundcast.connectors.receive.Receiver;
import io.roundcast.schemas.avro.Cycle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Generated listeners, who tune in holding nothing. Each one's real wait is set beside what the plan on air promised. */
final class Listeners {
    /** Means over the same listeners. */
    record Waits(long listeners, double measuredSeconds, double predictedSeconds) {}

    /** A listener is counted only this many of its page's longest gaps later, lest the quick ones count first. */
    private static final double HORIZON_GAPS = 1.3;

    private static final class Listener {
        final double predictedSeconds;
        final long horizonNanos;
        final AtomicLong tookNanos = new AtomicLong(-1);

        Listener(double predictedSeconds, long horizonNanos) {
            this.predictedSeconds = predictedSeconds;
            this.horizonNanos = horizonNanos;
        }
    }

    private final List<Receiver> receivers;
    private final List<Listener> waiting = new ArrayList<>();
    private int nextReceiver;
    private long counted;
    private double measuredSeconds;
    private double predictedSeconds;

    Listeners(List<Receiver> receivers) {
        this.receivers = receivers;
    }

    /** One listener wants a page now. A page that is not on air has no wait to compare. */
    void tuneIn(String name, Cycle onAir) {
        onAir.getPages().stream()
                .filter(page -> page.getName().equals(name))
                .findFirst()
                .ifPresent(page -> {
                    int gapSlots = page.getObjects().stream()
                            .mapToInt(object -> onAir.getObjects().get(object).getLongestGapSlots())
                            .max()
                            .orElse(0);
                    long now = System.nanoTime();
                    Listener listener = new Listener(
                            page.getMeanWaitSeconds(),
                            now
                                    + (long) (HORIZON_GAPS
                                            * gapSlots
                                            * onAir.getChannel().getSlotSeconds()
                                            * 1e9));
                    waiting.add(listener);
                    nextReceiver = (nextReceiver + 1) % receivers.size();
                    receivers.get(nextReceiver).tuneIn(name, now, listener.tookNanos::set);
                });
    }

    /** The listeners so far. */
    Waits waits() {
        long now = System.nanoTime();
        waiting.removeIf(listener -> {
            long took = listener.tookNanos.get();
            boolean counts = took >= 0 && now - listener.horizonNanos >= 0;
            if (counts) {
                counted++;
                measuredSeconds += took / 1e9;
                predictedSeconds += listener.predictedSeconds;
            }
            return counts;
        });
        return new Waits(counted, measuredSeconds / Math.max(1, counted), predictedSeconds / Math.max(1, counted));
    }

    /** Those who are still waiting though their horizon has passed. */
    long overdue() {
        long now = System.nanoTime();
        return waiting.stream()
                .filter(listener -> listener.tookNanos.get() < 0 && now - listener.horizonNanos >= 0)
                .count();
    }
}
