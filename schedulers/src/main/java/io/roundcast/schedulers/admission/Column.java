package io.roundcast.schedulers.admission;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every task's demand on one resource, with what the tail test has worked out about each so far. */
final class Column {
    private static final Law NOTHING = new Constant(0);
    private static final double RUNGS_PER_DOUBLING = 4;

    final String id;
    final double capacity;
    /** The amount that counts as 1 wherever the unit of measure must not matter. */
    final double scale;

    final double limit;
    final Law[] laws;
    final Grid grid;
    final Work work;
    private final BitSet varying = new BitSet();
    private final @Nullable Histogram[] histograms;
    private final Map<Integer, @Nullable Moments[]> momentsByRung = new HashMap<>();

    Column(AdmissionProblem problem, Resource resource, Grid.Rounding rounding, Work work) {
        this.work = work;
        id = resource.id();
        capacity = resource.capacity();
        scale = capacity > 0 ? capacity : 1;
        limit = problem.overflow();
        laws = problem.tasks().stream()
                .map(task -> task.demand().getOrDefault(resource.id(), NOTHING))
                .toArray(Law[]::new);
        for (int task = 0; task < laws.length; task++) {
            Law law = laws[task];
            varying.set(task, Double.isInfinite(law.peak()) || Atoms.of(law).least() < law.peak());
        }
        grid = Grid.of(varying.stream().mapToObj(task -> laws[task]).toList(), capacity, rounding);
        histograms = new Histogram[laws.length];
    }

    boolean asks(int task) {
        return laws[task].peak() > 0;
    }

    boolean varies(int task) {
        return varying.get(task);
    }

    boolean isCertain() {
        return varying.isEmpty();
    }

    double meanLoad(BitSet tasks) {
        return tasks.stream().mapToDouble(task -> laws[task].mean()).sum();
    }

    Histogram histogram(int task) {
        Histogram histogram = histograms[task];
        if (histogram == null) {
            histogram = Histogram.of(laws[task], grid);
            histograms[task] = histogram;
        }
        return histogram;
    }

    /** Exponents come from a fixed ladder, so that a task's moments are computed once for each. */
    static double exponent(int rung) {
        return Math.pow(2, rung / RUNGS_PER_DOUBLING);
    }

    static int rungNear(double exponent) {
        return (int) Math.round(RUNGS_PER_DOUBLING * Math.log(exponent) / Math.log(2));
    }

    /** The task's moments in units of {@link #scale}, tilted by the rung's exponent. */
    Moments moments(int task, int rung) {
        @Nullable Moments[] known = momentsByRung.computeIfAbsent(rung, unused -> new Moments[laws.length]);
        Moments moments = known[task];
        if (moments == null) {
            moments = Moments.of(laws[task], scale, exponent(rung));
            known[task] = moments;
        }
        work.spend(30);
        return moments;
    }
}
