package io.roundcast.cli.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.LeftOut;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The service's meters. Their labels come from the configuration and from fixed lists, never from a request. */
final class ServiceMetrics {
    private static final List<String> DEAD_LETTER_REASONS = List.of(
            "unreadable-line",
            "undecodable",
            "future-dated",
            "unknown-area",
            "unknown-station",
            "unknown-resource",
            "unknown-id",
            "area-full",
            "bad-field");

    /** Micrometer's names for these break Prometheus's naming rules. */
    private static final Set<String> MISNAMED = Set.of("system.cpu.count", "process.cpu.time");

    private final MeterRegistry meters;
    private final Board board;
    private final Instant startedAt;
    private final ListedCounters deadLetters;
    private final Map<String, AiringMeters> airings = new HashMap<>();

    ServiceMetrics(MeterRegistry meters, Board board) {
        this.meters = meters;
        this.board = board;
        this.startedAt = Instant.ofEpochMilli(meters.config().clock().wallTime());
        meters.config().meterFilter(MeterFilter.deny(meter -> MISNAMED.contains(meter.getName())));
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
        deadLetters = new ListedCounters(
                DEAD_LETTER_REASONS,
                reason -> Counter.builder("roundcast.dead.letters")
                        .description("Lines and records set aside since this process started, by any process")
                        .tag("reason", reason)
                        .register(meters));
    }

    /** Called once the board is current, so that no counter is seen to jump from zero to its stored value. */
    void addAreas() {
        for (Area area : board.areas()) {
            addRequests(area.name());
            addPlan(area.name());
            addAir(area.name());
            addSettings(area.name(), area.carousel());
        }
    }

    void count(DeadLetter letter) {
        if (isNew(letter.getTime())) {
            deadLetters.increment(letter.getReason());
        }
    }

    /** An area gets these series with its first report. The board takes reports only on configured areas. */
    void count(AiringReport report) {
        if (board.airing(report.getArea()).isPresent()) {
            AiringMeters area = airings.computeIfAbsent(report.getArea(), name -> new AiringMeters(meters, name));
            if (isNew(report.getTime())) {
                area.count(report);
            }
        }
    }

    /** Topics are read from their beginning, and what an earlier process has counted must not count again. */
    private boolean isNew(Instant time) {
        return !time.isBefore(startedAt);
    }

    private void addRequests(String area) {
        Tags tags = Tags.of("area", area);
        FunctionCounter.builder(
                        "roundcast.requests", board, it -> it.status(area).getRequests())
                .description("Every request event ever counted")
                .tags(tags)
                .register(meters);
        for (LeftOut reason : LeftOut.values()) {
            FunctionCounter.builder(
                            "roundcast.requests.left.out",
                            board,
                            it -> it.status(area).getLeftOut().getOrDefault(reason.label(), 0L))
                    .description("Requests that are not demand")
                    .tags(tags.and("reason", reason.label()))
                    .register(meters);
        }
    }

    private void addPlan(String area) {
        gauge(area, "plan.version", "The standing cycle's version", AreaStatus::getPlanVersion);
        gauge(area, "plan.published.timestamp.seconds", "When it was published", it -> seconds(it.getPublishedAt()));
        gauge(
                area,
                "plan.reviewed.timestamp.seconds",
                "When it was last found good",
                it -> seconds(it.getReviewedAt()));
        gauge(
                area,
                "plan.unreviewed.requests",
                "Requests since then",
                it -> it.getRequests() - it.getReviewedRequests());
        gauge(area, "plan.problem", "1 while the area's status names a problem", it -> it.getProblem() == null ? 0 : 1);
        gauge(area, "plan.mean.wait.seconds", "Its mean wait", outlook(Outlook::getMeanWaitSeconds));
        gauge(area, "plan.bound.seconds", "The mean wait that no plan can beat", outlook(Outlook::getBoundSeconds));
        gauge(area, "plan.flat.wait.seconds", "A flat carousel's mean wait", outlook(Outlook::getFlatWaitSeconds));
        gauge(area, "plan.coverage.ratio", "The share of page views on air", outlook(Outlook::getCoverage));
        register(
                area,
                "plan.objects",
                "The objects in it",
                () -> board.summary(area).map(CycleSummary::objects).orElse(0));
        register(
                area,
                "plan.pages",
                "The pages in it",
                () -> board.summary(area).map(CycleSummary::pages).orElse(0));
    }

    /** These show the last report however old it is, so that a restart does not hide a transmitter's silence. */
    private void addAir(String area) {
        register(
                area,
                "airing.plan.version",
                "The version on air at the last report",
                () -> board.airing(area).map(it -> (double) it.getPlanVersion()).orElse(Double.NaN));
        register(
                area,
                "airing.reported.timestamp.seconds",
                "When a transmitter last reported",
                () -> seconds(board.airing(area).map(AiringReport::getTime).orElse(null)));
    }

    private void addSettings(String area, CarouselSettings settings) {
        register(
                area,
                "channel.bytes.per.second",
                "The bitrate of the standing cycle, or else the configured one, divided by 8",
                () -> board.summary(area).map(CycleSummary::bitsPerSecond).orElse(settings.bitsPerSecond()) / 8.0);
        register(
                area,
                "plan.review.interval.seconds",
                "The least time between two reviews",
                () -> settings.replan().toMillis() / 1000.0);
    }

    private void gauge(String area, String name, String description, ToDoubleFunction<AreaStatus> value) {
        register(area, name, description, () -> value.applyAsDouble(board.status(area)));
    }

    private void register(String area, String name, String description, Supplier<Number> value) {
        Gauge.builder("roundcast." + name, value)
                .description(description)
                .tag("area", area)
                .register(meters);
    }

    private static ToDoubleFunction<AreaStatus> outlook(ToDoubleFunction<Outlook> figure) {
        return status -> status.getOutlook() == null ? Double.NaN : figure.applyAsDouble(status.getOutlook());
    }

    private static double seconds(@Nullable Instant time) {
        return time == null ? Double.NaN : time.toEpochMilli() / 1000.0;
    }
}
