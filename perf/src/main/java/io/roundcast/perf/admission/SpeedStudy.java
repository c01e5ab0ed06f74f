package io.roundcast.perf.admission;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.admission.AdmissionAlgorithm;
import io.roundcast.schedulers.admission.AdmissionEvaluator;
import io.roundcast.schedulers.admission.AdmissionPlan;
import io.roundcast.schedulers.admission.AdmissionProblem;
import io.roundcast.schedulers.admission.Law;
import io.roundcast.schedulers.admission.Resource;
import io.roundcast.schedulers.admission.ResourceLoad;
import io.roundcast.schedulers.admission.Task;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The default and its evaluation on 10,000 tasks and 5 resources, with every kind of random law. */
public final class SpeedStudy implements Study {
    private static final int RESOURCES = 5;

    @Override
    public void run(PrintWriter out, boolean quick) {
        int tasks = quick ? 20 : 10_000;
        new Scaling(out)
                .measure(
                        tasks + " tasks, " + RESOURCES + " resources",
                        problem(tasks),
                        problem(tasks / 10),
                        SpeedStudy::solve);
    }

    private static String solve(AdmissionProblem problem) {
        AdmissionPlan plan = AdmissionAlgorithm.DEFAULT.solve(problem, 1);
        double overflow = AdmissionEvaluator.evaluate(problem, plan.admitted()).loads().stream()
                .mapToDouble(ResourceLoad::overflow)
                .max()
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "%d admitted, %.3f of the bound, overflow at most %.4f",
                plan.admitted().size(),
                plan.value() / plan.bound().orElseThrow(),
                overflow);
    }

    /** The capacity is a third of the mean demand of all tasks. */
    private static AdmissionProblem problem(int count) {
        SplittableRandom random = new SplittableRandom(count);
        List<Resource> resources = IntStream.range(0, RESOURCES)
                .mapToObj(at -> new Resource("r" + at, count))
                .toList();
        Demand[] families = Demand.values();
        List<Task> tasks = new ArrayList<>();
        for (int task = 0; task < count; task++) {
            Map<String, Law> demand = new HashMap<>();
            for (Resource resource : resources) {
                demand.put(
                        resource.id(),
                        families[random.nextInt(families.length)].withMean(random.nextDouble(1, 5), random));
            }
            tasks.add(new Task("t" + task, random.nextDouble(1, 10), demand));
        }
        return new AdmissionProblem(0.01, resources, tasks);
    }
}
