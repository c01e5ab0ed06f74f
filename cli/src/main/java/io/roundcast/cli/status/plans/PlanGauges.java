package io.roundcast.cli.status.plans;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;

/** Keeps a gauge for each of the latest readings, and no other. One thread calls it; any may scrape. */
final class PlanGauges {
    private final MeterRegistry meters;
    private final Map<Readings.Series, Gauge> gauges = new HashMap<>();
    private volatile Map<Readings.Series, Double> values = Map.of();

    PlanGauges(MeterRegistry meters) {
        this.meters = meters;
    }

    void show(Readings readings) {
        values = readings.values();
        gauges.forEach((series, gauge) -> {
            if (!values.containsKey(series)) {
                meters.remove(gauge);
            }
        });
        gauges.keySet().retainAll(values.keySet());
        values.keySet().forEach(series -> gauges.computeIfAbsent(series, this::register));
    }

    private Gauge register(Readings.Series series) {
        return Gauge.builder(series.name(), () -> values.getOrDefault(series, Double.NaN))
                .description(series.description())
                .tags(series.tags())
                .register(meters);
    }
}
