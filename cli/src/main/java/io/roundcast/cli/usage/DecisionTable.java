package io.roundcast.cli.usage;

import io.roundcast.cli.report.Figures;
import io.roundcast.cli.report.TextTable;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.schemas.avro.TaskDecision;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decisions for a person: who may run, their effective bandwidths, and what is left of each resource. */
final class DecisionTable {
    private static final int MOST_ROWS = 50;

    private DecisionTable() {}

    static void print(AdmissionDecisions plan, PrintWriter out) {
        List<TaskDecision> decisions = plan.getDecisions();
        out.printf(
                "Admitted %s of %s, with a profit of %s, at an overflow limit of %s%n",
                Figures.count(
                        decisions.stream().filter(TaskDecision::getAdmitted).count()),
                Figures.count(decisions.size(), "task"),
                Figures.amount(plan.getHeader().getValue()),
                probability(plan.getOverflowLimit()));
        TextTable<TaskDecision> tasks = new TextTable<TaskDecision>()
                .text("Task", TaskDecision::getTask)
                .figure("Profit", task -> Figures.amount(task.getProfit()))
                .figure("Samples", task -> Figures.count(task.getSamples()));
        for (ResourceLoad load : plan.getResources()) {
            tasks.figure(
                    "Effective " + load.getResource(),
                    task -> Figures.amount(task.getEffectiveBandwidth().getOrDefault(load.getResource(), 0.0)));
        }
        tasks.text("Decision", task -> task.getAdmitted() ? "admitted" : task.getReason() + ": " + task.getDetail())
                .print(decisions, MOST_ROWS, out);
        printResources(plan.getResources(), out);
    }

    private static void printResources(List<ResourceLoad> resources, PrintWriter out) {
        new TextTable<ResourceLoad>()
                .text("Resource", ResourceLoad::getResource)
                .figure("Capacity", load -> Figures.amount(load.getCapacity()))
                .figure("Mean load", load -> Figures.amount(load.getMeanLoad()))
                .figure("Peak load", load -> Figures.amount(load.getPeakLoad()))
                .figure("Headroom", load -> Figures.amount(load.getHeadroom()))
                .figure("Overflow predicted", load -> probability(load.getPredictedOverflow()))
                .figure("In the samples", load -> probability(load.getReplayedOverflow()))
                .print(resources, resources.size(), out);
        for (ResourceLoad load : resources) {
            if (load.getNote() != null) {
                out.println(load.getResource() + ": " + load.getNote());
            }
        }
    }

    private static String probability(@Nullable Double probability) {
        if (probability == null) {
            return "-";
        }
        return probability > 0 && probability < 1e-6
                ? String.format(Locale.ROOT, "%.0e", probability)
                : Figures.amount(100 * probability) + "%";
    }
}
