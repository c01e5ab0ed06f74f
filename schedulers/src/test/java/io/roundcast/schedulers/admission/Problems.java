package io.roundcast.schedulers.admission;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded problems for the tests. */
final class Problems {
    enum Family {
        CONSTANT,
        POISSON,
        EXPONENTIAL,
        BERNOULLI,
        SAMPLES,
        MIXED
    }

    private Problems() {}

    /** Two resources that hold about half the tasks, with all amounts multiplied by {@code unit}. */
    static AdmissionProblem random(Family family, int count, long seed, double unit) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Resource> resources = Stream.of("link", "cpu")
                .map(id -> new Resource(id, unit * (2 + count * random.nextDouble(0.4, 0.6))))
                .toList();
        List<Task> tasks = new ArrayList<>();
        for (int task = 0; task < count; task++) {
            Map<String, Law> demand = new HashMap<>();
            resources.forEach(resource -> demand.put(resource.id(), law(family, random, unit)));
            tasks.add(new Task("t" + task, random.nextInt(1, 20), demand));
        }
        return new AdmissionProblem(random.nextDouble(0.08, 0.2), resources, tasks);
    }

    private static Law law(Family family, SplittableRandom random, double unit) {
        double mean = unit * random.nextInt(2, 16) / 10;
        return switch (family) {
            case CONSTANT -> new Constant(mean);
            case POISSON -> new Poisson(mean, unit);
            case EXPONENTIAL -> new Exponential(mean);
            case BERNOULLI -> new Bernoulli(2 * mean, random.nextDouble(0.1, 0.9));
            case SAMPLES ->
                new Samples(
                        random.doubles(4).map(share -> 2 * mean * share).toArray(),
                        random.doubles(4).toArray());
            case MIXED -> law(Family.values()[random.nextInt(Family.values().length)], random, unit);
        };
    }

    /** Equal tasks of profit 1 on the resource {@code link}. */
    static AdmissionProblem copies(int count, Law law, double capacity, double overflow) {
        return new AdmissionProblem(
                overflow,
                List.of(new Resource("link", capacity)),
                IntStream.range(0, count)
                        .mapToObj(task -> new Task("t" + task, 1, Map.of("link", law)))
                        .toList());
    }
}
