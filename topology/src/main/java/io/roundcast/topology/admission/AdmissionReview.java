package io.roundcast.topology.admission;

import io.roundcast.schedulers.admission.AdmissionEvaluator;
import io.roundcast.schedulers.admission.AdmissionPlan;
import io.roundcast.schedulers.admission.AdmissionProblem;
import io.roundcast.schedulers.admission.Evaluation;
import io.roundcast.schedulers.admission.Resource;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.schemas.avro.TaskDecision;
import io.roundcast.schemas.avro.TaskDeclaration;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.pipeline.Plans;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides on one area's tasks. It holds no store, and runs on a solver's thread. */
final class AdmissionReview {
    private static final long SEED = 1;

    /** Estimates drift, so a prediction alone evicts only when it is this many times the limit. */
    private static final double EVICTION_FACTOR = 2;

    private final AdmissionSettings settings;
    private final AdmissionDecisions standing;
    private final List<TaskDecision> ended;
    private final Map<String, Applicant> applicants = new TreeMap<>();
    private final Map<String, TaskDecision> last = new HashMap<>();
    private final Measurements measurements;
    private final Instant clock;
    private final Map<String, Tightening> tightenings = new HashMap<>();
    private final Map<String, Double> measured = new HashMap<>();
    private final Set<String> overLimit = new HashSet<>();

    /** @param ended the decisions on tasks that ran and have ended lately */
    AdmissionReview(
            AdmissionSettings settings,
            AdmissionDecisions standing,
            List<Register.Entry<TaskDeclaration>> tasks,
            List<TaskDecision> ended,
            Map<UsageBook.Series, Usage> book) {
        this.settings = settings;
        this.standing = standing;
        this.ended = ended;
        this.measurements = new Measurements(book, settings);
        this.clock = measurements.clock();
        tasks.forEach(task -> applicants.put(task.id(), Applicant.of(task, book, settings)));
        standing.getDecisions().stream()
                .filter(it -> applicants.containsKey(it.getTask()))
                .forEach(it -> last.put(it.getTask(), it));
    }

    AdmissionDecisions run() {
        Set<String> running = last.values().stream()
                .filter(TaskDecision::getAdmitted)
                .map(TaskDecision::getTask)
                .collect(Collectors.toCollection(TreeSet::new));
        tighten(running);
        Set<String> kept = settings.evict() && mustEvict(running)
                ? Set.copyOf(solve(running, Set.of()).admitted())
                : running;
        AdmissionPlan plan = solve(applicants.keySet(), kept);
        // Tasks whose samples rise together are found out here, before they run.
        if (!kept.containsAll(plan.admitted()) && tighten(Set.copyOf(plan.admitted()))) {
            plan = solve(applicants.keySet(), kept);
        }
        return describe(plan);
    }

    /** Sets each resource's tightening for a set of tasks, and says whether one has grown. */
    private boolean tighten(Set<String> tasks) {
        boolean grown = false;
        for (var load : evaluate(tasks, tasks, false).loads()) {
            String resource = load.resource();
            Double real = measured.computeIfAbsent(
                    resource,
                    unused -> measurements
                            .real(
                                    resource,
                                    Stream.concat(last.values().stream(), ended.stream())
                                            .toList(),
                                    applicants)
                            .shareOver(load.capacity()));
            LoadHistory replayed = measurements.replayed(resource, applicantsOf(tasks));
            Tightening before = tightenings.getOrDefault(resource, standingTightening(resource));
            Tightening after = before.relaxed(clock, settings.halfLife());
            if (isOverLimit(real) || isOverLimit(replayed.shareOver(load.capacity()))) {
                overLimit.add(resource);
                after = before.raised(load.highLoad(), replayed.loadPassedIn(settings.overflow()), clock);
            }
            tightenings.put(resource, after);
            grown |= after.share() > before.share();
        }
        return grown;
    }

    private boolean isOverLimit(@Nullable Double overflow) {
        return overflow != null && overflow > settings.overflow();
    }

    private Tightening standingTightening(String resource) {
        return standing.getResources().stream()
                .filter(load -> load.getResource().equals(resource))
                .map(load ->
                        new Tightening(load.getTightening(), Objects.requireNonNullElse(load.getTightenedAt(), clock)))
                .findFirst()
                .orElse(new Tightening(0, clock));
    }

    private boolean mustEvict(Set<String> running) {
        return evaluate(running, running, true).loads().stream()
                .anyMatch(load -> load.overflow()
                        > settings.overflow() * (overLimit.contains(load.resource()) ? 1 : EVICTION_FACTOR));
    }

    private AdmissionDecisions describe(AdmissionPlan plan) {
        Set<String> admitted = new TreeSet<>(plan.admitted());
        Set<String> all = applicants.keySet();
        Evaluation atCapacity = evaluate(all, admitted, false);
        boolean tightened = tightenings.values().stream().anyMatch(tightening -> tightening.share() > 0);
        Verdicts verdicts = new Verdicts(
                settings,
                clock,
                admitted,
                evaluate(all, Set.of(), false),
                atCapacity,
                tightened ? evaluate(all, admitted, true) : atCapacity);
        List<TaskDecision> decisions = Stream.concat(
                        applicants.values().stream().map(task -> verdicts.on(task, last.get(task.id()))),
                        ended.stream())
                .sorted(Comparator.comparing(TaskDecision::getTask))
                .toList();
        List<ResourceLoad> loads = new ArrayList<>();
        for (var load : atCapacity.loads()) {
            String resource = load.resource();
            double share = tighteningOf(resource);
            double peak = load.highLoad() / (1 - share);
            loads.add(new ResourceLoad(
                    resource,
                    load.capacity(),
                    load.meanLoad(),
                    peak,
                    load.capacity() - peak,
                    load.overflow(),
                    measured.get(resource),
                    measurements.replayed(resource, applicantsOf(admitted)).shareOver(load.capacity()),
                    measurements.latest(resource, applicantsOf(admitted)),
                    share,
                    share > 0 ? clock : null,
                    noteOn(resource, load.overflow())));
        }
        Double bound = plan.bound().isPresent() ? plan.bound().getAsDouble() : null;
        return new AdmissionDecisions(
                Plans.header(plan.algorithm(), plan.value(), bound),
                settings.overflow(),
                LeftoverBitrate.of(settings, loads, standing.getCarouselBitsPerSecond()),
                loads,
                decisions);
    }

    private @Nullable String noteOn(String resource, double predicted) {
        String limit = "the limit of " + Verdicts.percent(settings.overflow());
        if (tighteningOf(resource) > 0) {
            return "Tightened by " + Verdicts.percent(tighteningOf(resource)) + ": in the tasks' samples, overflow "
                    + (overLimit.contains(resource)
                            ? "passes " + limit + "."
                            : "passed " + limit + ", and is now back under it.");
        }
        return predicted <= settings.overflow()
                ? null
                : "Overbooked: the running tasks are expected to pass " + limit + ", so no task that uses it can join.";
    }

    private AdmissionPlan solve(Set<String> tasks, Set<String> running) {
        return settings.algorithm().solve(problem(tasks, running, true), SEED);
    }

    private Evaluation evaluate(Set<String> tasks, Set<String> admitted, boolean tightened) {
        return AdmissionEvaluator.evaluate(problem(tasks, Set.of(), tightened), admitted);
    }

    private AdmissionProblem problem(Set<String> tasks, Set<String> running, boolean tightened) {
        List<Resource> resources = settings.resources().keySet().stream()
                .map(resource -> new Resource(
                        resource, settings.capacityOf(resource) * (tightened ? 1 - tighteningOf(resource) : 1)))
                .toList();
        return new AdmissionProblem(
                settings.overflow(),
                resources,
                applicantsOf(tasks).stream().map(Applicant::task).toList(),
                running);
    }

    private List<Applicant> applicantsOf(Set<String> tasks) {
        return applicants.values().stream()
                .filter(task -> tasks.contains(task.id()))
                .toList();
    }

    private double tighteningOf(String resource) {
        return Objects.requireNonNull(tightenings.get(resource)).share();
    }
}
