package io.roundcast.cli.report;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Link;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.topology.carousel.Pins;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;

/** A cycle as a short table: what airs how often, and how the waits compare. */
public final class PlanTable {
    private static final String PAGE_ROW = "%7s  %10s  %10s  %9s  %7s  %s%n";
    private static final int MOST_NAME_CHARS = 70;

    private PlanTable() {}

    public static void print(Cycle cycle, int topPages, PrintWriter out) {
        long bytes =
                cycle.getObjects().stream().mapToLong(AiredObject::getBytes).sum();
        out.printf(
                "On air at %s: %s in %s, %s%n",
                Pins.format(cycle.getChannel().getBitsPerSecond()),
                Figures.count(cycle.getPages().size(), "page"),
                Figures.count(cycle.getObjects().size(), "object"),
                Figures.bytes(bytes));
        printLink(cycle, out);
        if (!cycle.getPages().isEmpty()) {
            printPages(cycle, topPages, out);
        }
        printPins(cycle, out);
        printOutlook(cycle.getOutlook(), out);
    }

    private static void printLink(Cycle cycle, PrintWriter out) {
        Link link = cycle.getChannel().getLink();
        if (link == null) {
            return;
        }
        long coded = cycle.getObjects().stream()
                .map(AiredObject::getAiring)
                .filter(Objects::nonNull)
                .mapToLong(Airing::getCodedBytes)
                .sum();
        long plain =
                cycle.getObjects().stream().mapToLong(AiredObject::getBytes).sum();
        out.printf(
                "Planned for %s, with %s%s%n",
                Figures.loss(link.getLoss(), link.getLossBurst()),
                link.getFec().equals("raptorq") ? "RaptorQ" : "no repair symbols",
                coded < plain ? "; gzip leaves " + Figures.bytes(coded) : "");
    }

    private static void printPages(Cycle cycle, int topPages, PrintWriter out) {
        out.printf("%n" + PAGE_ROW, "Views", "Airs every", "Mean wait", "Size", "Objects", "Page");
        for (AiredPage page :
                cycle.getPages().subList(0, Math.min(topPages, cycle.getPages().size()))) {
            List<AiredObject> objects =
                    page.getObjects().stream().map(cycle.getObjects()::get).toList();
            out.printf(
                    PAGE_ROW,
                    Figures.percent(page.getShare()),
                    Figures.seconds(objects.get(0).getMeanGapSlots()
                            * cycle.getChannel().getSlotSeconds()),
                    Figures.seconds(page.getMeanWaitSeconds()),
                    Figures.bytes(
                            objects.stream().mapToLong(AiredObject::getBytes).sum()),
                    objects.size(),
                    shortened(page.getName()));
        }
        if (cycle.getPages().size() > topPages) {
            out.printf(
                    PAGE_ROW,
                    "",
                    "",
                    "",
                    "",
                    "",
                    "and " + Figures.count(cycle.getPages().size() - topPages) + " more");
        }
    }

    private static void printPins(Cycle cycle, PrintWriter out) {
        double slotSeconds = cycle.getChannel().getSlotSeconds();
        Link link = cycle.getChannel().getLink();
        for (AiredObject object : cycle.getObjects()) {
            Integer pinned = object.getPinnedGapSlots();
            if (pinned != null) {
                out.printf(
                        "Pinned: %s, longest gap %s of %s allowed%s%n",
                        shortened(object.getName()),
                        Figures.seconds(object.getLongestGapSlots() * slotSeconds),
                        Figures.seconds(pinned * slotSeconds),
                        link == null || link.getLoss() == 0
                                ? ""
                                : ", so that " + Pins.percent(link.getPinConfidence())
                                        + " of receivers have it within its limit");
            }
        }
    }

    private static void printOutlook(Outlook outlook, PrintWriter out) {
        out.println();
        if (outlook.getCoverage() > 0) {
            double bound = outlook.getBoundSeconds();
            printWait("Mean wait", outlook.getMeanWaitSeconds(), bound, out);
            out.printf("%-14s %10s  no schedule of these pages does better%n", "Bound", Figures.seconds(bound));
            printWait("Flat carousel", outlook.getFlatWaitSeconds(), bound, out);
        }
        out.printf(
                "%-14s %10s  of page views are on air; the waits are theirs%n",
                "Coverage", Figures.percent(outlook.getCoverage()));
    }

    private static void printWait(String label, double seconds, double bound, PrintWriter out) {
        out.printf("%-14s %10s  %s times the bound%n", label, Figures.seconds(seconds), Figures.ratio(seconds, bound));
    }

    private static String shortened(String name) {
        return name.length() <= MOST_NAME_CHARS ? name : name.substring(0, MOST_NAME_CHARS - 3) + "...";
    }
}
