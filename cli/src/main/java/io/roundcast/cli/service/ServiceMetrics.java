package io.roundcast.cli.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.topology.demand.LeftOut;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The service's meters. Their labels come from the configuration and from fixed lists, never from a request. */
final class ServiceMetrics {
    private static final List<String> DEAD_LETTER_REASONS =
            List.of("unreadable-line", "undecodable", "future-dated", "unknown-area", "other");

    private final MeterRegistry meters;
    private final Board board;
    private final Instant startedAt = Instant.now();
    private final Map<String, Counter> deadLetters = new HashMap<>();

    ServiceMetrics(MeterRegistry meters, Board board) {
        this.meters = meters;
        this.board = board;
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
        for (String reason : DEAD_LETTER_REASONS) {
            deadLetters.put(
                    reason,
                    Counter.builder("roundcast.dead.letters")
                            .description("Lines and records set aside since this process started, by any process")
                            .tag("reason", reason)
                            .register(meters));
        }
    }

    /** Called once the board is current, so that no counter is seen to jump from zero to its stored value. */
    void addAreas() {
        board.areas().forEach(area -> addArea(area.name()));
    }

    void count(DeadLetter letter) {
        if (!letter.getTime().isBefore(startedAt)) {
            String reason = deadLetters.containsKey(letter.getReason()) ? letter.getReason() : "other";
            Objects.requireNonNull(deadLetters.get(reason)).increment();
        }
    }

    private void addArea(String area) {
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
    }

    private void gauge(String area, String name, String description, ToDoubleFunction<AreaStatus> value) {
        Gauge.builder("roundcast." + name, () -> value.applyAsDouble(board.status(area)))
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
