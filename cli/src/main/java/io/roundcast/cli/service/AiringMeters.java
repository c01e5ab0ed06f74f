package io.roundcast.cli.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.distribution.TimeWindowMax;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.ObjectFinding;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** What the transmitters of one area report, taken together: their names are their own choice, and so no label. */
final class AiringMeters {
    private static final String NO_FAULT = "none";
    private static final List<String> FAULTS = List.of(
            NO_FAULT,
            "missing",
            "not-a-file",
            "outside",
            "hidden",
            "source-code",
            "forbidden",
            "private",
            "encoded",
            "redirect-loop",
            "too-large",
            "no-room");

    // Reports come more often than scrapes, so a peak is held for 60 to 75 seconds.
    private static final Duration PEAK_STEP = Duration.ofSeconds(15);
    private static final int PEAK_STEPS = 5;

    private final MeterRegistry meters;
    private final Tags tags;
    private final Counter packets;
    private final Counter wireBytes;
    private final Counter overruns;
    private final TimeWindowMax worstGapRatio;
    private final TimeWindowMax longestGapSeconds;
    private final ListedCounters findings;

    AiringMeters(MeterRegistry meters, String area) {
        this.meters = meters;
        this.tags = Tags.of("area", area);
        packets = counter("packets", "Packets of content sent");
        wireBytes = counter("wire.bytes", "All that was sent, headers and file tables included");
        overruns = counter("overruns", "Airings that came later than a pin or the plan allows");
        worstGapRatio = peak("worst.gap.ratio", "The last minute's worst gap, as a multiple of the planned one");
        longestGapSeconds = peak("longest.gap.seconds", "The last minute's longest gap between two airings");
        findings = new ListedCounters(
                FAULTS,
                fault -> Counter.builder("roundcast.airing.findings")
                        .description("Objects that transmitters went to read, by what kept them off the air")
                        .tags(tags.and("fault", fault))
                        .register(meters));
    }

    void count(AiringReport report) {
        packets.increment((double) Math.max(0, report.getPackets()));
        wireBytes.increment((double) Math.max(0, report.getWireBytes()));
        overruns.increment((double) Math.max(0, report.getOverruns()));
        raise(worstGapRatio, report.getWorstGapRatio());
        raise(longestGapSeconds, report.getLongestGapSeconds());
        for (ObjectFinding finding : report.getFindings()) {
            String fault = Objects.requireNonNullElse(finding.getFault(), "");
            findings.increment(fault.isEmpty() ? NO_FAULT : fault);
        }
    }

    private Counter counter(String name, String description) {
        return Counter.builder("roundcast.airing." + name)
                .description(description)
                .tags(tags)
                .register(meters);
    }

    private TimeWindowMax peak(String name, String description) {
        TimeWindowMax peak = new TimeWindowMax(meters.config().clock(), PEAK_STEP.toMillis(), PEAK_STEPS);
        Gauge.builder("roundcast.airing." + name, () -> peak.poll())
                .description(description)
                .tags(tags)
                .register(meters);
        return peak;
    }

    private static void raise(TimeWindowMax peak, double value) {
        if (Double.isFinite(value) && value > 0) {
            peak.record(value);
        }
    }
}
