package io.roundcast.topology.admission;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The summed usage of some tasks on one resource, at each moment that one of them was sampled, weighted by age. */
final class LoadHistory {
    /**
     * One task's part in the load. Each sample holds until the next.
     *
     * @param usual what it counts as before its first sample, and once its last is overdue
     * @param afterMillis it counts after this time
     * @param untilMillis and before this one
     */
    record Part(Usage usage, double usual, long afterMillis, long untilMillis) {
        boolean counts(long timeMillis) {
            return timeMillis > afterMillis && timeMillis < untilMillis;
        }

        /** Two mean intervals after the last sample. */
        long overdueMillis() {
            return usage.newestMillis()
                    + 1
                    + 2 * (usage.newestMillis() - usage.timeMillis(0)) / Math.max(1, usage.size() - 1);
        }
    }

    /** Fewer moments than this measure nothing. */
    private static final int LEAST_MOMENTS = 30;

    private static final double ROUNDING = 1e-9;

    private final long[] moments;
    private final double[] loads;
    private final double[] weights;

    LoadHistory(List<Part> parts, Duration halfLife) {
        long[] times = parts.stream()
                .flatMapToLong(part -> IntStream.range(0, part.usage.size())
                        .mapToLong(part.usage::timeMillis)
                        .filter(part::counts))
                .sorted()
                .toArray();
        moments = IntStream.range(0, times.length)
                .filter(at -> at == 0 || times[at] != times[at - 1])
                .mapToLong(at -> times[at])
                .toArray();
        double[] steps = new double[moments.length + 1];
        parts.forEach(part -> addSteps(part, steps));
        loads = new double[moments.length];
        weights = new double[moments.length];
        for (int at = 0; at < moments.length; at++) {
            loads[at] = steps[at] + (at == 0 ? 0 : loads[at - 1]);
            weights[at] = Math.pow(2, (double) (moments[at] - moments[moments.length - 1]) / halfLife.toMillis());
        }
    }

    /** The weighted share of moments with a load over the capacity; null with too few. */
    @Nullable
    Double shareOver(double capacity) {
        if (moments.length < LEAST_MOMENTS) {
            return null;
        }
        return IntStream.range(0, loads.length)
                        .filter(at -> loads[at] > capacity * (1 + ROUNDING))
                        .mapToDouble(at -> weights[at])
                        .sum()
                / Arrays.stream(weights).sum();
    }

    /** The least load that is passed in at most this share of the moments. */
    double loadPassedIn(double share) {
        double allowed = share * Arrays.stream(weights).sum();
        for (int at : IntStream.range(0, loads.length)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> -loads[each]))
                .toList()) {
            allowed -= weights[at];
            if (allowed < 0) {
                return loads[at];
            }
        }
        return 0;
    }

    private void addSteps(Part part, double[] steps) {
        Usage usage = part.usage;
        long from = Long.MIN_VALUE;
        double value = part.usual;
        for (int sample = 0; usage.size() > 0 && sample <= usage.size(); sample++) {
            long to = sample < usage.size() ? usage.timeMillis(sample) : part.overdueMillis();
            hold(part, value, from, to, steps);
            from = to;
            value = sample < usage.size() ? usage.value(sample) : part.usual;
        }
        hold(part, value, from, Long.MAX_VALUE, steps);
    }

    private void hold(Part part, double value, long fromMillis, long toMillis, double[] steps) {
        int first = firstFrom(Math.max(fromMillis, part.afterMillis + 1));
        int end = firstFrom(Math.min(toMillis, part.untilMillis));
        if (first < end) {
            steps[first] += value;
            steps[end] -= value;
        }
    }

    private int firstFrom(long timeMillis) {
        int found = Arrays.binarySearch(moments, timeMillis);
        return found >= 0 ? found : -found - 1;
    }
}
