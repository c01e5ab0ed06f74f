package io.roundcast.cli.status.plans;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.StationState;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.avro.UnplacedDelivery;
import io.roundcast.topology.carousel.Area;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Transfer schedules. Stations and clients are named by events, and so are no labels. */
final class TransfersKind implements PlanKind<TransferSchedule> {
    private static final List<String> STATES = List.of("planned", "fixed", "sent", "delivered", "failed");
    private static final List<String> REASONS =
            List.of("no-window", "outside-windows", "too-large", "crowded-out", "expired");
    private static final int STATIONS_SHOWN = 16;
    private static final int ENDED_SHOWN = 150;
    private static final int UNPLACED_SHOWN = 25;

    @Override
    public Topic<TransferSchedule> topic() {
        return Topic.TRANSFERS;
    }

    @Override
    public void measure(Area area, TransferSchedule plan, Readings readings) {
        readings.addCounts(
                "transfers.listed", "Transfers to come, under way or lately ended", "state", STATES, states(plan));
        readings.addCounts("transfers.unplaced", "Deliveries with no slot", "reason", REASONS, reasons(plan));
        readings.add("transfers.windows", "Windows that have not ended", plan.getWindows());
        readings.add(
                "transfers.moved", "Valid reservations that the standing version moved or dropped", plan.getMoved());
        readings.add(
                "transfers.slowest.station.ratio",
                "The lowest estimate of a station's rate, as a share of the announced one",
                plan.getStations().stream()
                        .map(StationState::getRateShare)
                        .min(Double::compare)
                        .orElse(null));
    }

    /** The stations that send next, and their transfers around the time of the plan. */
    @Override
    public void trim(TransferSchedule plan, Excerpt excerpt) {
        Instant now = plan.getHeader().getEffectiveAt();
        Map<Boolean, List<Reservation>> byOpen = plan.getTransfers().stream()
                .collect(Collectors.partitioningBy(it -> it.getEnd().isAfter(now)));
        List<Reservation> open = byOpen.getOrDefault(true, List.of());
        Set<String> shown = Stream.concat(
                        open.stream().map(Reservation::getStation),
                        plan.getStations().stream().map(StationState::getStation))
                .distinct()
                .limit(STATIONS_SHOWN)
                .collect(Collectors.toSet());
        List<Reservation> ended = byOpen.getOrDefault(false, List.of()).stream()
                .filter(it -> shown.contains(it.getStation()))
                .toList();
        excerpt.keep("stations", plan.getStations().stream().filter(it -> shown.contains(it.getStation())));
        excerpt.keep(
                "transfers",
                Stream.concat(
                        ended.stream().skip(Math.max(0, ended.size() - ENDED_SHOWN)),
                        open.stream().filter(it -> shown.contains(it.getStation()))));
        excerpt.keep(
                "unplaced",
                plan.getUnplaced().stream()
                        .sorted(Comparator.comparing(
                                        (UnplacedDelivery it) -> it.getReason().equals("expired"))
                                .thenComparing(UnplacedDelivery::getWeight, Comparator.reverseOrder()))
                        .limit(UNPLACED_SHOWN));
        excerpt.addCounts("states", states(plan));
        excerpt.addCounts("reasons", reasons(plan));
    }

    private static Map<String, Long> states(TransferSchedule plan) {
        return plan.getTransfers().stream().collect(groupingBy(Reservation::getState, counting()));
    }

    private static Map<String, Long> reasons(TransferSchedule plan) {
        return plan.getUnplaced().stream().collect(groupingBy(UnplacedDelivery::getReason, counting()));
    }
}
