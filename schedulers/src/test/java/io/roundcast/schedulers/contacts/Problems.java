package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** Small seeded problems. */
final class Problems {
    private static final List<Station> STATIONS = List.of(new Station("a", 1), new Station("b", 2));

    private Problems() {}

    static Job job(String id, double weight, long from, long to, long slots) {
        return new Job(id, weight, List.of(new Window("a", from, to, slots)));
    }

    /** Crowded, with channels, busy spans, and windows of one job that overlap or are too short. */
    static ContactProblem crowded(long seed, int count, int longest, boolean weightsVary) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Job> jobs = new ArrayList<>();
        for (int job = 0; job < count; job++) {
            List<Window> windows = new ArrayList<>();
            for (int left = random.nextInt(4); left > 0; left--) {
                int from = random.nextInt(1 + count * longest / 12);
                windows.add(new Window(
                        random.nextBoolean() ? "a" : "b",
                        from,
                        from + random.nextInt(2 * longest + 1),
                        1 + random.nextInt(longest),
                        weightsVary && random.nextBoolean()
                                ? OptionalDouble.of(random.nextDouble(10))
                                : OptionalDouble.empty()));
            }
            WeightCurve.Shape shape = List.of(WeightCurve.Shape.values()).get(weightsVary ? random.nextInt(4) : 0);
            jobs.add(new Job("j" + job, 1 + random.nextInt(10), new WeightCurve(shape, 0, 12), windows));
        }
        return new ContactProblem(
                jobs,
                STATIONS,
                List.of(new BusySpan("b", 1, 0, 3), new BusySpan("b", 1, 2, 4), new BusySpan("a", 0, 6, 7)));
    }

    /** Windows that open together and close in one order everywhere. */
    static ContactProblem inCommonOrder(long seed, int longest) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Job> jobs = new ArrayList<>();
        long[] closings = {0, 5};
        for (int job = 0; job < 14; job++) {
            closings[random.nextInt(2)] += random.nextBoolean() ? random.nextInt(longest + 1) : 0;
            List<Window> windows = List.of(
                    new Window("a", 0, closings[0], 1 + random.nextInt(longest)),
                    new Window("b", 5, closings[1], 1 + random.nextInt(longest)));
            jobs.add(random.nextInt(job + 1), new Job("j" + job, random.nextDouble(10), windows));
        }
        return new ContactProblem(jobs, STATIONS, List.of());
    }

    /** The same problem in finer slots. */
    static ContactProblem stretched(ContactProblem problem, long factor) {
        List<Job> jobs = new ArrayList<>();
        for (Job job : problem.jobs()) {
            List<Window> windows = job.windows().stream()
                    .map(old -> new Window(
                            old.station(),
                            old.from() * factor,
                            old.to() * factor,
                            old.slots() * factor,
                            OptionalDouble.of(job.weightIn(old))))
                    .toList();
            jobs.add(new Job(job.id(), job.weight(), windows));
        }
        List<BusySpan> busy = problem.busy().stream()
                .map(old -> new BusySpan(old.station(), old.channel(), old.from() * factor, old.to() * factor))
                .toList();
        return new ContactProblem(jobs, problem.stations(), busy);
    }
}
