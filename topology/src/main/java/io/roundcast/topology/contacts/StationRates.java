package io.roundcast.topology.contacts;

import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.StationState;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Each station's real rate as a share of the announced one: the mean of its reports, weighted by age. The estimates are
 * kept in the schedule, so that a report and its effect are committed together.
 */
final class StationRates {
    /** Plans use the estimate rounded down to a power of this, so that a small change moves no reservation. */
    private static final double STEP = 1.05;

    private static final double LEAST_SHARE = 0.01;
    private static final double MOST_SHARE = 4;
    private static final int HALF_LIVES_KEPT = 10;

    private record Estimate(double share, double reports, Instant asOf) {}

    private final ContactSettings settings;
    private final Map<String, Estimate> estimates = new HashMap<>();

    StationRates(ContactSettings settings, List<StationState> standing, Instant now) {
        this.settings = settings;
        for (StationState station : standing) {
            Instant asOf = station.getReportedAt();
            if (asOf != null
                    && asOf.plus(settings.halfLife().multipliedBy(HALF_LIVES_KEPT))
                            .isAfter(now)) {
                estimates.put(station.getStation(), new Estimate(station.getRateShare(), station.getReports(), asOf));
            }
        }
    }

    void report(Reservation transfer, double bitsPerSecond, Instant time) {
        double share =
                Math.max(LEAST_SHARE, Math.min(MOST_SHARE, bitsPerSecond / transfer.getAnnouncedBitsPerSecond()));
        estimates.merge(transfer.getStation(), new Estimate(share, 1, time), (one, other) -> {
            Instant asOf = one.asOf.isAfter(other.asOf) ? one.asOf : other.asOf;
            double first = reportsAt(one, asOf);
            double second = reportsAt(other, asOf);
            return new Estimate((first * one.share + second * other.share) / (first + second), first + second, asOf);
        });
    }

    double plannedShareOf(String station) {
        Estimate estimate = estimates.get(station);
        return estimate == null ? 1 : Math.pow(STEP, Math.floor(Math.log(estimate.share) / Math.log(STEP) + 1e-9));
    }

    /** These stations, and the others that have an estimate, in order of name. */
    List<StationState> describe(Stream<String> stations) {
        return Stream.concat(stations, estimates.keySet().stream())
                .distinct()
                .sorted()
                .map(station -> {
                    Estimate estimate = estimates.get(station);
                    int channels = settings.channelsOf(station);
                    return estimate == null
                            ? new StationState(station, channels, 1.0, 0.0, null)
                            : new StationState(station, channels, estimate.share, estimate.reports, estimate.asOf);
                })
                .toList();
    }

    private double reportsAt(Estimate estimate, Instant time) {
        return estimate.reports
                * Math.pow(
                        2,
                        (double) Duration.between(time, estimate.asOf).toMillis()
                                / settings.halfLife().toMillis());
    }
}
