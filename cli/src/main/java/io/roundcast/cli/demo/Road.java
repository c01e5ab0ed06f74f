package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.StationState;
import io.roundcast.schemas.avro.TransferReport;
import io.roundcast.schemas.avro.TransferSchedule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Generated buses that pass three stations and want files. The stations follow the schedule, and report. */
final class Road implements Scene<TransferSchedule> {
    /** The times are counted from when a bus sets out. */
    private record Station(String name, int channels, int fromSeconds, int toSeconds, double rateShare) {}

    private record Attempt(String delivery, Instant start) {
        Attempt(Reservation transfer) {
            this(transfer.getDelivery(), transfer.getStart());
        }
    }

    private static final Station DEPOT = new Station("depot", 2, 13, 18, 1);
    private static final Station HILL = new Station("hill", 1, 19, 25, 0.5);
    private static final List<Station> STATIONS = List.of(DEPOT, HILL, new Station("market", 1, 26, 31, 1));
    private static final List<String> FILES =
            List.of("/map.bin", "/timetable.zip", "/adverts.mp4", "/news.zip", "/fares.db");
    private static final double BITS_PER_SECOND = 8e6;
    private static final int SECONDS_BETWEEN_BUSES = 5;
    private static final int GIVES_UP_SECONDS = 35;
    private static final int DEADLINE_SECONDS = 60;
    private static final int UNDER_WAY_SECONDS = 15;
    private static final int BUSES_TO_A_FILM = 4;
    private static final int TRANSFERS_TO_A_FAILURE = 12;

    private final Random random = new Random(4);
    private final Set<Attempt> reported = new HashSet<>();
    private final Set<String> told = new HashSet<>();
    private final Map<String, Instant> wantedUntil = new HashMap<>();
    private List<Reservation> schedule = List.of();
    private @Nullable Instant nextDeparture;
    private int buses;
    private int sentFromDepot;
    private int delivered;
    private int failed;

    @Override
    public Topic<TransferSchedule> topic() {
        return Topic.TRANSFERS;
    }

    @Override
    public String settings() {
        return STATIONS.stream()
                .map(station -> station.name() + ": " + station.channels())
                .collect(Collectors.joining(
                        ", ",
                        "contacts: {slot: 100ms, notice: 3s, replan: 2s, keep: 1m, halfLife: 1m, stations: {",
                        "}}"));
    }

    @Override
    public void advance(Instant now, EventSender events) {
        Instant departure = nextDeparture == null ? now.minusSeconds(UNDER_WAY_SECONDS) : nextDeparture;
        for (; !departure.isAfter(now); departure = departure.plusSeconds(SECONDS_BETWEEN_BUSES)) {
            for (ContactEvent.Builder event : setOut(departure)) {
                events.send(Topic.CONTACTS, event.setTime(now).build());
            }
        }
        nextDeparture = departure;
        for (Reservation transfer : schedule) {
            if (transfer.getEnd().isBefore(now) && reported.add(new Attempt(transfer))) {
                events.send(
                        Topic.CONTACTS,
                        ContactEvent.newBuilder()
                                .setTime(now)
                                .setReport(report(transfer))
                                .build());
            }
        }
        giveUp(now, events);
    }

    /** Past the last station a bus takes back what it still wants, which would otherwise expire and raise an alert. */
    private void giveUp(Instant now, EventSender events) {
        wantedUntil.forEach((delivery, until) -> {
            if (until.isBefore(now)) {
                events.send(
                        Topic.CONTACTS,
                        ContactEvent.newBuilder()
                                .setTime(now)
                                .setCancelDelivery(delivery)
                                .build());
            }
        });
        wantedUntil.values().removeIf(until -> until.isBefore(now));
    }

    private List<ContactEvent.Builder> setOut(Instant departure) {
        String bus = "bus-" + ++buses;
        List<ContactEvent.Builder> events = new ArrayList<>();
        for (Station station : STATIONS) {
            events.add(ContactEvent.newBuilder()
                    .setWindow(new ContactWindow(
                            bus + "@" + station.name(),
                            station.name(),
                            bus,
                            departure.plusSeconds(station.fromSeconds()),
                            departure.plusSeconds(station.toSeconds()),
                            BITS_PER_SECOND)));
        }
        FILES.forEach(file -> events.add(ask(bus, file, 1_400_000 + random.nextInt(1_400_000), departure)));
        if (buses % BUSES_TO_A_FILM == 0) {
            // No window can hold it. Its name comes from a stranger, and must stay text wherever it is shown.
            events.add(ask(bus, "/<b>film</b>.mp4", 40_000_000, departure));
        }
        return events;
    }

    private ContactEvent.Builder ask(String bus, String file, long bytes, Instant departure) {
        wantedUntil.put(bus + file, departure.plusSeconds(GIVES_UP_SECONDS));
        return ContactEvent.newBuilder()
                .setDelivery(Delivery.newBuilder()
                        .setId(bus + file)
                        .setClient(bus)
                        .setObject(file)
                        .setBytes(bytes)
                        .setWeight(1 + random.nextInt(5))
                        .setDeadline(departure.plusSeconds(DEADLINE_SECONDS))
                        .build());
    }

    private TransferReport report(Reservation transfer) {
        if (transfer.getStation().equals(DEPOT.name()) && sentFromDepot++ % TRANSFERS_TO_A_FAILURE == 0) {
            failed++;
            return new TransferReport(transfer.getDelivery(), transfer.getStart(), true, null);
        }
        delivered++;
        wantedUntil.remove(transfer.getDelivery());
        double share = transfer.getStation().equals(HILL.name()) ? HILL.rateShare() : 1;
        return new TransferReport(transfer.getDelivery(), transfer.getStart(), false, share * BITS_PER_SECOND);
    }

    @Override
    public List<String> see(TransferSchedule plan) {
        schedule = plan.getTransfers();
        reported.retainAll(schedule.stream().map(Attempt::new).collect(Collectors.toSet()));
        List<String> remarks = new ArrayList<>();
        if (!schedule.isEmpty() && told.add("first")) {
            remarks.add("Transfers: " + Figures.count(schedule.size(), "reservation") + " for buses that pass "
                    + Figures.count(plan.getStations().size(), "station"));
        }
        slowest(plan)
                .filter(station -> station.getRateShare() < 0.9 && told.add("slow"))
                .ifPresent(station -> remarks.add("Transfers: after slow reports, " + describe(station)));
        retry().filter(transfer -> told.add("retry"))
                .ifPresent(transfer -> remarks.add("Transfers: " + transfer.getDelivery() + " failed at " + DEPOT.name()
                        + ", and is planned again at " + transfer.getStation()));
        return remarks;
    }

    private Optional<Reservation> retry() {
        Set<String> failures = schedule.stream()
                .filter(it -> it.getState().equals("failed"))
                .map(Reservation::getDelivery)
                .collect(Collectors.toSet());
        return schedule.stream()
                .filter(it ->
                        failures.contains(it.getDelivery()) && !it.getState().equals("failed"))
                .findFirst();
    }

    @Override
    public String summary(TransferSchedule latest) {
        return String.format(
                "Transfers: %s delivered, %s failed, %s with no slot%s",
                Figures.count(delivered),
                Figures.count(failed),
                Figures.count(latest.getUnplaced().size()),
                slowest(latest).map(station -> "; " + describe(station)).orElse(""));
    }

    private static Optional<StationState> slowest(TransferSchedule plan) {
        return plan.getStations().stream().min(Comparator.comparingDouble(StationState::getRateShare));
    }

    private static String describe(StationState station) {
        return station.getStation() + " is planned at " + Figures.percent(station.getRateShare())
                + " of its announced rate";
    }
}
