package io.roundcast.cli.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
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

    /** The arrays are in the order of the areas, and take 24 bytes for each. */
    private static final class Sample {
        private static final int FIGURES = 4;

        private final Instant time;
        private final double lagRecords;
        private final long deadLetters;
        private final long[] requests;
        private final float[] outlooks;

        Sample(Instant time, double lagRecords, long deadLetters, Facts facts) {
            this.time = time;
            this.lagRecords = lagRecords;
            this.deadLetters = deadLetters;
            this.requests = facts.areas().stream()
                    .mapToLong(area -> facts.status(area).getRequests())
                    .toArray();
            this.outlooks = new float[FIGURES * requests.length];
            for (int area = 0; area < requests.length; area++) {
                keep(FIGURES * area, facts.outlook(facts.areas().get(area)).orElse(null));
            }
        }

        private void keep(int at, @Nullable Outlook outlook) {
            if (outlook == null) {
                outlooks[at] = Float.NaN;
            } else {
                outlooks[at] = (float) outlook.getMeanWaitSeconds();
                outlooks[at + 1] = (float) outlook.getBoundSeconds();
                outlooks[at + 2] = (float) outlook.getFlatWaitSeconds();
                outlooks[at + 3] = (float) outlook.getCoverage();
            }
        }

        @Nullable
        ObjectNode outlookOf(int area) {
            int at = FIGURES * area;
            return Float.isNaN(outlooks[at])
                    ? null
                    : JsonNodeFactory.instance
                            .objectNode()
                            .put("meanWaitSeconds", outlooks[at])
                            .put("boundSeconds", outlooks[at + 1])
                            .put("flatWaitSeconds", outlooks[at + 2])
                            .put("coverage", outlooks[at + 3]);
        }
    }

    private final Facts facts;
    private final Map<String, Integer> indexByArea = new HashMap<>();
    private final MeterRegistry meters;
    private final Map<Span, List<Sample>> samples = new EnumMap<>(Span.class);

    // Finding a meter goes through those of all areas, so these are found once.
    private Collection<Gauge> lags = List.of();
    private Collection<Counter> deadLetters = List.of();

    public History(Facts facts, MeterRegistry meters) {
        this.facts = facts;
        this.meters = meters;
        facts.areas().forEach(area -> indexByArea.put(area.name(), indexByArea.size()));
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
        int index = Objects.requireNonNull(indexByArea.get(area.name()));
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        deadLettersByReason().forEach(json.putObject("deadLetters")::put);
        ArrayNode points = json.putArray("samples");
        List<Sample> kept = samplesOf(span);
        for (int at = 0; at < kept.size(); at++) {
            Sample sample = kept.get(at);
            Sample earlier = kept.get(Math.max(0, at - span.stepsInARate));
            long millis = Duration.between(earlier.time, sample.time).toMillis();
            long requests = Math.max(0, sample.requests[index] - earlier.requests[index]);

            points.addObject()
                    .put("time", sample.time.toString())
                    .put("requestsPerSecond", millis == 0 ? null : Double.valueOf(requests * 1000.0 / millis))
                    .put("lagRecords", sample.lagRecords)
                    .put("deadLetters", sample.deadLetters)
                    .set("outlook", sample.outlookOf(index));
        }
        return json;
    }

    private List<Sample> samplesOf(Span span) {
        return samples.computeIfAbsent(span, unused -> new ArrayList<>());
    }

    private Sample take(Instant now) {
        if (lags.isEmpty()) {
            lags = meters.find("roundcast.lag.records").gauges();
        }
        return new Sample(
                now,
                lags.stream().mapToDouble(Gauge::value).filter(Double::isFinite).sum(),
                deadLettersByReason().values().stream()
                        .mapToLong(Long::longValue)
                        .sum(),
                facts);
    }

    private Map<String, Long> deadLettersByReason() {
        if (deadLetters.isEmpty()) {
            deadLetters = meters.find("roundcast.dead.letters").counters();
        }
        Map<String, Long> counts = new TreeMap<>();
        for (Counter counter : deadLetters) {
            counts.merge(
                    Objects.requireNonNullElse(counter.getId().getTag("reason"), "other"),
                    (long) counter.count(),
                    Long::sum);
        }
        return counts;
    }
}
