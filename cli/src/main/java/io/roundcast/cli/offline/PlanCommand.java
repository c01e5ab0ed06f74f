package io.roundcast.cli.offline;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.logs.LogFormatFlag;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.report.PlanTable;
import io.roundcast.cli.solve.BroadcastJson;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.carousel.Lineup;
import io.roundcast.topology.carousel.Pins;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.LeftOut;
import io.roundcast.topology.demand.OfflineDemand;
import io.roundcast.topology.demand.Popularity;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code plan}: the service's page views and planner, on files. */
@Command(
        name = "plan",
        description = "Plans a carousel for the demand in access logs, with no broker.",
        sortOptions = false)
public final class PlanCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "LOG", arity = "1..*", description = "An access log, a glob, or - for standard input.")
    private List<String> logs = new ArrayList<>();

    @Mixin
    private LogFormatFlag format;

    @Option(names = "--json", description = "Print the counts, the problem and its answer as JSON.")
    private boolean json;

    @Option(names = "--top", paramLabel = "N", description = "The number of pages in the table (10).")
    private int top = 10;

    @Mixin
    private Flags.ConfigFile file;

    @Option(names = "--area", paramLabel = "NAME", description = "The area whose settings apply (default).")
    private String areaName = Area.DEFAULT_NAME;

    @Mixin
    private Flags.Planning planning;

    @Mixin
    private SiteFlags siteFlags;

    @Override
    public Integer call() {
        if (top < 0) {
            throw new BadInputException("--top: expected a number of pages, found " + top);
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Configuration configuration = file.read(planning, siteFlags);
        Area area = configuration.area(areaName);
        Optional<Site> site = siteFlags.open(configuration.transmit(), area);
        OfflineDemand pipeline = new OfflineDemand(area.name(), area.demand(), Instant.now());
        LogCounts counts = LogInput.read(logs, format.value(), pipeline::add, err);
        Demand logged = pipeline.demand();
        LogInput.warnIfAllLeftOut(counts.requests(), pipeline.totals().leftOut(), err);
        site.ifPresent(files -> files.read(logged, err));
        Demand demand = site.map(files -> files.correct(logged)).orElse(logged);
        CarouselPlanner planner = new CarouselPlanner(area.carousel(), demand);
        Cycle cycle = planner.cycle(area.carousel().algorithm());
        for (String pin : Pins.unsized(area.carousel(), demand)) {
            err.println(pin + " is pinned but not on air: the log does not show its size; give it under 'sizes'");
        }
        DemandNotes notes = new DemandNotes(demand, planner.lineup(), area.carousel());
        if (json) {
            out.println(notes.addTo(json(counts, pipeline.totals(), planner, area, cycle))
                    .put("estimated", site.isEmpty()));
        } else {
            printInput(counts, pipeline.totals(), out);
            PlanTable.print(cycle, top, out);
            printOffAir(demand, planner.lineup(), area, out);
            notes.print(out);
            if (site.isEmpty()) {
                out.println(SiteFlags.ESTIMATES);
            }
        }
        return 0;
    }

    private static ObjectNode json(
            LogCounts counts, Popularity.Totals totals, CarouselPlanner planner, Area area, Cycle cycle) {
        ObjectNode result = JsonNodeFactory.instance.objectNode();
        ObjectNode leftOut = result.putObject("input")
                .put("lines", counts.lines())
                .put("requests", counts.requests())
                .put("unreadable", counts.unreadable())
                .putObject("leftOut");
        totals.leftOut().forEach(leftOut::put);
        result.set("channel", AvroJson.toJson(cycle.getChannel()));
        result.set("outlook", AvroJson.toJson(cycle.getOutlook()));
        BroadcastProblem problem = planner.lineup().problem();
        result.set("problem", BroadcastJson.problem(problem));
        result.set(
                "answer",
                BroadcastJson.answer(problem, planner.solve(area.carousel().algorithm())));
        return result;
    }

    private static void printInput(LogCounts counts, Popularity.Totals totals, PrintWriter out) {
        long leftOut = counts.unreadable()
                + totals.leftOut().values().stream().mapToLong(Long::longValue).sum();
        out.printf("Read %s, and left out %s%n", Figures.count(counts.lines(), "line"), Figures.count(leftOut));
        printReason(counts.unreadable(), "unreadable", out);
        for (LeftOut reason : LeftOut.values()) {
            printReason(totals.leftOut().getOrDefault(reason.label(), 0L), reason.meaning(), out);
        }
        out.println();
    }

    private static void printReason(long lines, String meaning, PrintWriter out) {
        if (lines > 0) {
            out.printf("%11s  %s%n", Figures.count(lines), meaning);
        }
    }

    private static void printOffAir(Demand demand, Lineup lineup, Area area, PrintWriter out) {
        long unavailable = 0;
        long unsized = 0;
        long crowdedOut = -lineup.pages().size();
        for (Demand.Page page : demand.pages()) {
            if (area.carousel().bytesOf(page.name(), demand) != null) {
                crowdedOut++;
            } else if (demand.found().unavailable().contains(page.name())) {
                unavailable++;
            } else if (!area.carousel().varies(page.name(), demand)) {
                unsized++;
            }
        }
        if (crowdedOut > 0) {
            out.printf(
                    "Off air: %s too rarely viewed for their size; --bitrate and --longest-wait make room%n",
                    Figures.count(crowdedOut, "page"));
        }
        if (unavailable > 0) {
            out.printf("Off air: %s that cannot be read from the site%n", Figures.count(unavailable, "page"));
        }
        if (unsized > 0) {
            out.printf(
                    "Off air: %s whose size the log does not show; give it under 'sizes'%n",
                    Figures.count(unsized, "page"));
        }
    }
}
