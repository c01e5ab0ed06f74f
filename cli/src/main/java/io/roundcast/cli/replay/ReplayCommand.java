package io.roundcast.cli.replay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.cli.logs.LogFormatFlag;
import io.roundcast.cli.offline.LogInput;
import io.roundcast.cli.offline.Site;
import io.roundcast.cli.offline.SiteFlags;
import io.roundcast.cli.report.Progress;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.History;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replay}: what each strategy would have done for a log's own readers. */
@Command(
        name = "replay",
        description = "Scores carousels and cache placements on a log, with plans made only from earlier lines.",
        sortOptions = false)
public final class ReplayCommand implements Callable<Integer> {
    private static final List<BroadcastAlgorithm> STRATEGIES = List.of(
            BroadcastAlgorithm.FLAT,
            BroadcastAlgorithm.SQUARE_ROOT,
            BroadcastAlgorithm.POWER_OF_TWO,
            BroadcastAlgorithm.PERIODIC,
            BroadcastAlgorithm.DEFAULT);
    private static final List<BroadcastAlgorithm> SWEPT =
            List.of(BroadcastAlgorithm.FLAT, BroadcastAlgorithm.SQUARE_ROOT, BroadcastAlgorithm.DEFAULT);
    private static final List<Double> OTHER_RATES = List.of(0.25, 0.5, 2.0, 4.0);

    private static final double USUAL_LOSS = 0.05;
    private static final double MAX_DROP = 0.95;

    /** Placements are cheap to review, so they get this many reviews for each of the carousel's. */
    private static final long PLACEMENT_REVIEWS = 10;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "LOG", arity = "1..*", description = "An access log, a glob, or - for standard input.")
    private List<String> logs = new ArrayList<>();

    @Mixin
    private LogFormatFlag format;

    @Option(names = "--json", description = "Print JSON in place of the table.")
    private boolean json;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description =
                    "Also write a report with charts. It replays at four more bitrates and losses, so it takes longer.")
    private @Nullable Path html;

    @Option(names = "--reviews", paramLabel = "N", description = "How often the plan is reviewed, at most (20).")
    private int reviews = 20;

    @Option(names = "--strategy", paramLabel = "NAME", description = "Score only these (all five).", split = ",")
    private List<String> strategyNames = new ArrayList<>();

    @Option(
            names = "--seen-bundles",
            description = "Plan for the sets of objects seen, not for each page's learned set.")
    private boolean seenBundles;

    @Option(
            names = "--storage",
            paramLabel = "SIZE",
            description =
                    "Score placements on one cache of this size, such as 2GB or 5%% of the content (the area's caches, or else 5%%).")
    private @Nullable String storage;

    @Mixin
    private Flags.ConfigFile file;

    @Option(names = "--area", paramLabel = "NAME", description = "The area whose settings apply (default).")
    private String areaName = Area.DEFAULT_NAME;

    @Mixin
    private Flags.Planning planning;

    @Option(
            names = "--drop",
            paramLabel = "SHARE",
            description = "Lose this share of the packets, if it is not the loss that is planned for.")
    private @Nullable String drop;

    @Mixin
    private SiteFlags siteFlags;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        checkFlags();
        List<BroadcastAlgorithm> strategies = strategies();
        Optional<LongUnaryOperator> size =
                Optional.ofNullable(storage).map(text -> Flags.value("--storage", text, CacheReplay::storage));
        Configuration configuration = file.read(planning, siteFlags);
        Area area = configuration.area(areaName);
        Optional<Site> site = siteFlags.open(configuration.transmit(), area);
        List<Double> losses = losses(area.carousel().link().loss());
        History history = new History(area.name(), area.demand(), Instant.now());
        LogInput.read(logs, format.value(), history::add, err);
        site.ifPresent(files -> files.read(history.demand(), err));
        Replay replay =
                new Replay(history, area, site, seenBundles ? Replay.Bundles.SEEN : Replay.Bundles.LEARNED, reviews);
        long rate = area.carousel().bitsPerSecond();
        List<Outcome> byRate = new ArrayList<>();
        List<Outcome> byLoss;
        Outcome outcome;
        long passes = 1L + (html == null ? 0 : OTHER_RATES.size());
        try (Progress progress =
                Progress.ofCount("Replaying", passes * replay.views().size(), err)) {
            byLoss = new ArrayList<>(replay.run(rate, losses, strategies, progress::advance));
            outcome = byLoss.get(0);
            byLoss.sort(Comparator.comparingDouble(Outcome::loss));
            if (outcome.views() == 0) {
                throw new BadInputException(String.join(", ", logs)
                        + ": no page view comes after another, so there is no past to plan from; give a longer log,"
                        + " and see with 'plan' which lines are left out");
            }
            byRate.add(outcome);
            if (html != null) {
                sweep(replay, area, strategies, byRate, progress);
            }
        }
        CacheReplay.Result caches = new CacheReplay(history, area, size)
                .run((int) Math.min(Integer.MAX_VALUE, PLACEMENT_REVIEWS * reviews));
        if (html != null) {
            Files.writeString(
                    html, new ReplayReport(logs, area, outcome, byRate, byLoss, site.isEmpty(), caches).html());
            err.println("Wrote " + html);
        }
        if (json) {
            ObjectNode answer = ReplayText.json(outcome, byRate, byLoss).put("estimated", site.isEmpty());
            answer.set("placements", CacheText.json(caches));
            out.println(answer);
        } else {
            out.println(ReplayText.table(outcome));
            if (site.isEmpty()) {
                out.println(SiteFlags.ESTIMATES);
            }
            out.println();
            CacheText.print(caches, out);
        }
        return 0;
    }

    /** The loss that is scored, and for a report those that it plots: from none to well over the stated one. */
    private List<Double> losses(double stated) {
        double scored =
                drop == null ? stated : Flags.value("--drop", drop, text -> Quantities.share(text, 0, MAX_DROP));
        double step = stated == 0 ? USUAL_LOSS : stated;
        Stream<Double> plotted = html == null
                ? Stream.of()
                : Stream.of(
                        0.0,
                        step / 2,
                        step,
                        Math.min(2 * step, (1 + 3 * step) / 4),
                        Math.min(4 * step, (1 + step) / 2));
        return Stream.concat(Stream.of(scored), plotted).distinct().toList();
    }

    private static void sweep(
            Replay replay, Area area, List<BroadcastAlgorithm> strategies, List<Outcome> byRate, Progress progress) {
        List<BroadcastAlgorithm> swept = strategies.size() <= SWEPT.size()
                ? strategies
                : SWEPT.stream().filter(strategies::contains).toList();
        for (double factor : OTHER_RATES) {
            try {
                byRate.addAll(replay.run(
                        Math.round(area.carousel().bitsPerSecond() * factor),
                        List.of(byRate.get(0).loss()),
                        swept,
                        progress::advance));
            } catch (BadInputException pinsDoNotFit) {
                // The chart starts at the first rate that carries the pins.
                progress.advance(replay.views().size());
            }
        }
        byRate.sort(Comparator.comparingLong(Outcome::bitsPerSecond));
    }

    private void checkFlags() {
        if (reviews < 1) {
            throw new BadInputException("--reviews: expected a number from 1, found " + reviews);
        }
        Path folder = html == null ? null : html.toAbsolutePath().getParent();
        if (html != null && (folder == null || !Files.isWritable(folder) || Files.isDirectory(html))) {
            throw new BadInputException("--html: cannot write " + html + "; name a file in a folder that exists");
        }
    }

    private List<BroadcastAlgorithm> strategies() {
        if (strategyNames.isEmpty()) {
            return STRATEGIES;
        }
        return strategyNames.stream()
                .map(name -> Algorithm.named(BroadcastAlgorithm.class, name)
                        .filter(STRATEGIES::contains)
                        .orElseThrow(() -> new BadInputException("--strategy: there is no '" + name + "'; use "
                                + STRATEGIES.stream()
                                        .map(BroadcastAlgorithm::label)
                                        .collect(Collectors.joining(", ")))))
                .distinct()
                .toList();
    }
}
