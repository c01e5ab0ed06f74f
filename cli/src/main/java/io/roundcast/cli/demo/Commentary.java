package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.cli.report.PlanTable;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Outlook;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells what the plans that come back from Kafka do about the breaking story. */
final class Commentary {
    private static final String ROW = "%5s  %4s  %9s  %8s  %8s  %8s  %s%n";
    private static final int TOP_PAGES = 5;
    private static final Duration WAITS_EVERY = Duration.ofSeconds(10);

    private final PrintWriter out;
    private @Nullable Cycle latest;
    private @Nullable String story;
    private int plans;
    private Duration nextWaits = WAITS_EVERY;

    Commentary(PrintWriter out) {
        this.out = out;
    }

    void storyBreaks(Duration elapsed, String page) {
        story = page;
        note(elapsed, "A story breaks: most readers now want " + page);
    }

    void storyFades(Duration elapsed) {
        note(elapsed, "The story is over, and readers go back to their usual pages");
    }

    /** Comments on a cycle, unless it is the one seen last. */
    void see(Duration elapsed, Cycle cycle) {
        if (latest != null
                && latest.getHeader().getVersion() == cycle.getHeader().getVersion()) {
            return;
        }
        latest = cycle;
        if (plans++ == 0) {
            out.printf("%nPlan %d, read back from Kafka. ", cycle.getHeader().getVersion());
            PlanTable.print(cycle, TOP_PAGES, out);
            out.printf("%n" + ROW, "Time", "Plan", "Mean wait", "Bound", "Flat", "Coverage", "Breaking story");
        }
        Outlook outlook = cycle.getOutlook();
        out.printf(
                ROW,
                elapsed.toSeconds() + " s",
                cycle.getHeader().getVersion(),
                Figures.seconds(outlook.getMeanWaitSeconds()),
                Figures.seconds(outlook.getBoundSeconds()),
                Figures.seconds(outlook.getFlatWaitSeconds()),
                Figures.percent(outlook.getCoverage()),
                storyIn(cycle));
        out.flush();
    }

    void hear(Duration elapsed, Listeners.Waits waits) {
        if (elapsed.compareTo(nextWaits) >= 0 && waits.listeners() > 0) {
            nextWaits = elapsed.plus(WAITS_EVERY);
            note(elapsed, describe(waits));
        }
    }

    void summarize(AreaStatus status, AirLink air, List<String> scenes) {
        out.printf(
                "%nSummary: %s counted, %s read back from Kafka.%n",
                Figures.count(status.getRequests(), "generated request"), Figures.count(plans, "plan"));
        if (latest != null) {
            PlanTable.print(latest, TOP_PAGES, out);
        }
        Listeners.Waits waits = air.listeners().waits();
        long overdue = air.listeners().overdue();
        out.printf(
                "%n%s%s%n",
                waits.listeners() == 0 ? "No listener has been timed yet" : describe(waits),
                overdue == 0 ? "" : "; " + Figures.count(overdue) + " more overdue");
        out.printf(
                "%s arrived byte for byte, and %s damaged%n",
                Figures.count(air.intactFiles(), "file"), Figures.count(air.damagedFiles()));
        out.println();
        scenes.forEach(out::println);
        out.flush();
    }

    private static String describe(Listeners.Waits waits) {
        return String.format(
                "Mean wait over UDP: measured %s, predicted %s (%s times), %s",
                Figures.seconds(waits.measuredSeconds()),
                Figures.seconds(waits.predictedSeconds()),
                Figures.ratio(waits.measuredSeconds(), waits.predictedSeconds()),
                Figures.count(waits.listeners(), "listener"));
    }

    private String storyIn(Cycle cycle) {
        return cycle.getPages().stream()
                .filter(page -> page.getName().equals(story))
                .findFirst()
                .map(page -> Figures.percent(page.getShare()) + " of views, wait "
                        + Figures.seconds(page.getMeanWaitSeconds()))
                .orElse(story == null ? "none yet" : "not on air");
    }

    void note(Duration elapsed, String text) {
        out.printf("%5s  %s%n", elapsed.toSeconds() + " s", text);
        out.flush();
    }
}
