package io.roundcast.schedulers.interests;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The listeners of positive weight in flat arrays, and a count of the work done on them, which ends the searches. */
final class Audience {
    final Reach reach;
    final int dimensions;
    final double[] points;
    final double[] weights;
    final double totalWeight;

    private final int[] reached;
    private final double[] satisfied;
    private long work;

    private Audience(Reach reach, int dimensions, double[] points, double[] weights) {
        this.reach = reach;
        this.dimensions = dimensions;
        this.points = points;
        this.weights = weights;
        totalWeight = Arrays.stream(weights).sum();
        reached = new int[weights.length];
        satisfied = new double[weights.length];
    }

    static Audience of(InterestProblem problem) {
        List<Listener> listeners =
                problem.listeners().stream().filter(one -> one.weight() > 0).toList();
        int dimensions = problem.dimensions();
        double[] points = new double[listeners.size() * dimensions];
        for (int i = 0; i < listeners.size(); i++) {
            System.arraycopy(listeners.get(i).position().toArray(), 0, points, i * dimensions, dimensions);
        }
        double[] weights = listeners.stream().mapToDouble(Listener::weight).toArray();
        return new Audience(new Reach(problem.radius(), problem.norm()), dimensions, points, weights);
    }

    int size() {
        return weights.length;
    }

    double[] position(int listener) {
        return Arrays.copyOfRange(points, listener * dimensions, (listener + 1) * dimensions);
    }

    List<double[]> positions() {
        return IntStream.range(0, size()).mapToObj(this::position).toList();
    }

    Audience withDoubledRadius() {
        return new Audience(reach.doubled(), dimensions, points, weights);
    }

    /** At most {@code draws} listeners who stand for all: one from each equal slice of the total weight. */
    Audience sample(int draws, SplittableRandom random) {
        if (draws >= size()) {
            return this;
        }
        double slice = totalWeight / draws;
        double[] drawn = new double[size()];
        int listener = 0;
        double passed = weights[0];
        for (int draw = 0; draw < draws; draw++) {
            double mark = (draw + random.nextDouble()) * slice;
            while (passed < mark && listener < size() - 1) {
                passed += weights[++listener];
            }
            drawn[listener] += slice;
        }
        int[] kept = IntStream.range(0, size()).filter(i -> drawn[i] > 0).toArray();
        return new Audience(
                reach,
                dimensions,
                Arrays.stream(kept)
                        .mapToObj(this::position)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                Arrays.stream(kept).mapToDouble(i -> drawn[i]).toArray());
    }

    Footprint footprint(double[] centre) {
        int count = 0;
        for (int listener = 0; listener < weights.length; listener++) {
            double satisfaction = reach.satisfaction(centre, points, listener * dimensions);
            if (satisfaction > 0) {
                reached[count] = listener;
                satisfied[count++] = satisfaction;
            }
        }
        spend(passWork());
        return new Footprint(Arrays.copyOf(reached, count), Arrays.copyOf(satisfied, count));
    }

    /** The work of measuring one position against everyone. */
    long passWork() {
        return size() * reach.work(dimensions);
    }

    void spend(long units) {
        work += units;
    }

    long work() {
        return work;
    }
}
