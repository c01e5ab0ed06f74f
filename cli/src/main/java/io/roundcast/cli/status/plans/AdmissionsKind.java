package io.roundcast.cli.status.plans;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.schemas.avro.TaskDecision;
import io.roundcast.topology.admission.AdmissionSettings;
import io.roundcast.topology.carousel.Area;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Admission decisions. Tasks are named by events, and so are no labels. */
final class AdmissionsKind implements PlanKind<AdmissionDecisions> {
    private static final String ENDED = "ended";
    private static final List<String> REASONS =
            List.of("fits", "overflow", "tightened", "too-large", "algorithm", "evicted", ENDED);
    private static final int TASKS_SHOWN_OF_EACH = 25;

    @Override
    public Topic<AdmissionDecisions> topic() {
        return Topic.ADMISSIONS;
    }

    @Override
    public void measure(Area area, AdmissionDecisions plan, Readings readings) {
        readings.addCounts(
                "admission.tasks", "Tasks, by the reason for their decision", "reason", REASONS, reasons(plan));
        readings.add("admission.overflow.limit.ratio", "How often a resource may overflow", plan.getOverflowLimit());
        Map<String, Double> configured = AdmissionSettings.of(area).resources();
        plan.getResources().stream()
                .filter(load -> configured.containsKey(load.getResource()))
                .forEach(load -> measure(load, readings.labelled("resource", load.getResource())));
    }

    private static void measure(ResourceLoad load, Readings readings) {
        readings.add("admission.capacity", "What tasks may use, in the resource's unit", load.getCapacity());
        readings.add("admission.mean.load", "The admitted tasks' mean demand", load.getMeanLoad());
        readings.add("admission.peak.load", "The load passed no more often than the limit", load.getPeakLoad());
        readings.add("admission.latest.load", "The sum of their newest samples", load.getLatestLoad());
        readings.add("admission.tightening.ratio", "The share of the capacity held back", load.getTightening());
        readings.add(
                "admission.predicted.overflow.ratio", "Overflow if tasks are independent", load.getPredictedOverflow());
        readings.add(
                "admission.measured.overflow.ratio",
                "The share of sampled moments that overflowed",
                load.getMeasuredOverflow());
    }

    /** The most profitable of those admitted, and of those refused, so that neither crowds the other out. */
    @Override
    public void trim(AdmissionDecisions plan, Excerpt excerpt) {
        excerpt.keep(
                "decisions",
                Stream.concat(
                        best(plan, TaskDecision::getAdmitted),
                        best(plan, it -> !it.getAdmitted() && !it.getReason().equals(ENDED))));
        excerpt.addCounts("reasons", reasons(plan));
    }

    private static Stream<TaskDecision> best(AdmissionDecisions plan, Predicate<TaskDecision> wanted) {
        return plan.getDecisions().stream()
                .filter(wanted)
                .sorted(Comparator.comparingDouble(TaskDecision::getProfit).reversed())
                .limit(TASKS_SHOWN_OF_EACH);
    }

    private static Map<String, Long> reasons(AdmissionDecisions plan) {
        return plan.getDecisions().stream().collect(groupingBy(TaskDecision::getReason, counting()));
    }
}
