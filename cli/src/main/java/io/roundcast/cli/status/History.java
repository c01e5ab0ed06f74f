package io.roundcast.cli.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The recent past of every area, in a fixed number of samples, so that the charts are full when the page opens. */
public final class History {
    /** How far back a chart looks. */
    enum Span {
        /** Counts arrive in commits, so a rate over one short step would jump about. */
        MINUTES(Duration.ofSeconds(2), 300, 3),
        DAY(Duration.ofMinutes(5), 288, 1);

        private final Duration step;
        private final int steps;
        private final int stepsInARate;

        Span(Duration step, int steps, int stepsInARate) {
            this.step = step;
            this.steps = steps;
            this.stepsInARate = stepsInARate;
        }

        static Span named(String text) {
            return Arrays.stream(values())
                    .filter(span -> span.name().toLowerCase(Locale.ROOT).equals(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("expected minutes or day"));
        }

        private long stepOf(Instant time) {
            return time.toEpochMilli() / step.toMillis();
        }
    }

    /** The arrays are in the order of the areas. An outlook that has not changed is the same object, and costs nothing. */
    private static final class Sample {
        private final Instant time;
        private final double lagRecords;
        private final long deadLetters;
        private final long[] requests;
        private final @Nullable Outlook[] outlooks;

        Sample(Instant time, double lagRecords, long deadLetters, List<AreaSnapshot> areas) {
            this.time = time;
            this.lagRecords = lagRecords;
            this.deadLetters = deadLetters;
            this.requests = areas.stream()
                    .mapToLong(area -> area.status().getRequests())
                    .toArray();
            this.outlooks = areas.stream()
                    .map(area -> Overview.outlookOf(area).orElse(null))
                    .toArray(Outlook[]::new);
        }
    }

    private final Facts facts;
    private final MeterRegistry meters;
    private final Map<Span, List<Sample>> samples = new EnumMap<>(Span.class);

    public History(Facts facts, MeterRegistry meters) {
        this.facts = facts;
        this.meters = meters;
    }

    /** Takes a sample if one is due. Call it more often than every two seconds. */
    public synchronized void sample(Instant now) {
        Sample sample = null;
        for (Span span : Span.values()) {
            List<Sample> kept = samplesOf(span);
            if (kept.isEmpty() || span.stepOf(kept.get(kept.size() - 1).time) != span.stepOf(now)) {
                sample = sample != null ? sample : take(now);
                // Those from the future are there only when the clock has been set back.
                kept.removeIf(old -> old.time.isAfter(now) || span.stepOf(now) - span.stepOf(old.time) > span.steps);
                kept.add(sample);
            }
        }
    }

    synchronized ObjectNode toJson(Area area, Span span) {
        int index = facts.areas().stream().map(Area::name).toList().indexOf(area.name());
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        deadLettersByReason().forEach(json.putObject("deadLetters")::put);
        ArrayNode points = json.putArray("samples");
        List<Sample> kept = samplesOf(span);
        for (int at = 0; at < kept.size(); at++) {
            Sample sample = kept.get(at);
            Sample earlier = kept.get(Math.max(0, at - span.stepsInARate));
            long millis = Duration.between(earlier.time, sample.time).toMillis();
            long requests = Math.max(0, sample.requests[index] - earlier.requests[index]);
            Outlook outlook = sample.outlooks[index];
            points.addObject()
                    .put("time", sample.time.toString())
                    .put("requestsPerSecond", millis == 0 ? null : Double.valueOf(requests * 1000.0 / millis))
                    .put("lagRecords", sample.lagRecords)
                    .put("deadLetters", sample.deadLetters)
                    .set("outlook", outlook == null ? null : AvroJson.toJson(outlook));
        }
        return json;
    }

    private List<Sample> samplesOf(Span span) {
        return samples.computeIfAbsent(span, unused -> new ArrayList<>());
    }

    private Sample take(Instant now) {
        return new Sample(
                now,
                meters.find("roundcast.lag.records").gauges().stream()
                        .mapToDouble(Gauge::value)
                        .filter(Double::isFinite)
                        .sum(),
                deadLettersByReason().values().stream()
                        .mapToLong(Long::longValue)
                        .sum(),
                facts.areas().stream().map(facts::snapshot).toList());
    }

    private Map<String, Long> deadLettersByReason() {
        Map<String, Long> counts = new TreeMap<>();
        for (Counter counter : meters.find("roundcast.dead.letters").counters()) {
            counts.merge(
                    Objects.requireNonNullElse(counter.getId().getTag("reason"), "other"),
                    (long) counter.count(),
                    Long::sum);
        }
        return counts;
    }
}
