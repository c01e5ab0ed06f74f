package io.roundcast.topology.contacts;

import io.roundcast.schedulers.contacts.BusySpan;
import io.roundcast.schedulers.contacts.ContactProblem;
import io.roundcast.schedulers.contacts.Job;
import io.roundcast.schedulers.contacts.Revision;
import io.roundcast.schedulers.contacts.Station;
import io.roundcast.schedulers.contacts.Transfer;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.TransferReport;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.avro.UnplacedDelivery;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.pipeline.Plans;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings one area's schedule up to date with its facts and the clock. It holds no store, and runs on a solver's thread. */
final class ScheduleReview {
    /** A copy of an area's facts. Reports are by {@link #attemptOf}. */
    record Facts(
            List<ContactWindow> windows, List<Order> orders, Map<String, Register.Entry<TransferReport>> reports) {}

    /**
     * What a review found.
     *
     * @param over the deliveries that have left the schedule for good
     * @param nextChange when the clock alone will next change the schedule
     */
    record Result(TransferSchedule schedule, Set<Delivery> over, Instant nextChange) {}

    private static final long SEED = 1;

    private final ContactSettings settings;
    private final TransferSchedule standing;
    private final Facts facts;
    private final Instant now;
    private final Instant horizon;
    private final StationRates rates;
    private final List<ContactWindow> windows;
    private final Set<Delivery> over = new HashSet<>();
    private Instant nextChange = Instant.MAX;

    /** @param horizon what starts before this is fixed, and nothing new does */
    ScheduleReview(ContactSettings settings, TransferSchedule standing, Facts facts, Instant now, Instant horizon) {
        this.settings = settings;
        this.standing = standing;
        this.facts = facts;
        this.now = now;
        this.horizon = horizon;
        this.rates = new StationRates(settings, standing.getStations(), now);
        this.windows = facts.windows().stream()
                .filter(window -> settings.knows(window.getStation()) && isAhead(window.getTo()))
                .sorted(Comparator.comparing(ContactWindow::getFrom))
                .toList();
    }

    static String attemptOf(Reservation transfer) {
        return transfer.getDelivery() + "\n" + transfer.getStart().toEpochMilli();
    }

    /** @param solve false where only the clock has moved, which opens no new chance */
    Result run(boolean solve) {
        List<Reservation> all =
                standing.getTransfers().stream().map(this::advance).toList();
        List<Reservation> planned = all.stream()
                .filter(it -> TransferState.of(it) == TransferState.PLANNED)
                .toList();
        List<Reservation> begun = all.stream()
                .filter(it -> TransferState.of(it) != TransferState.PLANNED)
                .toList();
        Map<String, Chances> open = openDeliveries(begun);
        List<Reservation> transfers =
                new ArrayList<>(begun.stream().filter(this::isKept).toList());
        PlanHeader old = standing.getHeader();
        double gap = Objects.requireNonNullElse(old.getBound(), old.getValue()) - old.getValue();
        int moved = 0;
        double gain = 0;
        if (solve) {
            Revision revision = revise(open, planned, transfers);
            revision.plan()
                    .transfers()
                    .forEach(it -> transfers.add(
                            Objects.requireNonNull(open.get(it.job())).reserve(it, settings)));
            gap = Math.max(0, revision.plan().bound() - revision.plan().value());
            moved = revision.moved() + revision.dropped();
            gain = revision.gain();
        } else {
            transfers.addAll(planned);
        }
        transfers.sort(Comparator.comparing(Reservation::getStart)
                .thenComparing(Reservation::getStation)
                .thenComparing(Reservation::getChannel));
        transfers.stream()
                .filter(it -> TransferState.of(it) == TransferState.PLANNED)
                .forEach(it -> {
                    open.remove(it.getDelivery());
                    expect(it.getStart().minus(settings.notice()));
                });
        open.values().forEach(chances -> expect(chances.order().deadline()));
        double value = transfers.stream()
                .filter(it -> TransferState.of(it) != TransferState.FAILED)
                .mapToDouble(Reservation::getWeight)
                .sum();
        TransferSchedule schedule = new TransferSchedule(
                Plans.header(settings.algorithm().label(), value, value + gap),
                windows.size(),
                moved,
                gain,
                transfers,
                unplaced(open.values()),
                rates.describe(Stream.concat(
                        windows.stream().map(ContactWindow::getStation),
                        transfers.stream().map(Reservation::getStation))));
        return new Result(schedule, over, nextChange);
    }

    /** The transfer in the state that its report, or else the clock, gives it. A failure frees its channel at once. */
    private Reservation advance(Reservation transfer) {
        TransferState before = TransferState.of(transfer);
        Register.Entry<TransferReport> report = facts.reports().get(attemptOf(transfer));
        TransferState after = before;
        Instant end = transfer.getEnd();
        if (report != null) {
            after = report.value().getFailed() ? TransferState.FAILED : TransferState.DELIVERED;
            Double rate = report.value().getBitsPerSecond();
            if (rate != null && !before.isReported()) {
                rates.report(transfer, rate, report.statedAt());
            }
            if (after == TransferState.FAILED && report.statedAt().isBefore(end)) {
                end = later(transfer.getStart(), report.statedAt());
            }
        } else if (!before.isReported()
                && (before != TransferState.PLANNED || transfer.getStart().isBefore(horizon))) {
            after = isAhead(end) ? TransferState.FIXED : TransferState.SENT;
        }
        return after == before && end.equals(transfer.getEnd())
                ? transfer
                : Reservation.newBuilder(transfer)
                        .setState(after.label())
                        .setEnd(end)
                        .build();
    }

    /** The deliveries that still need a transfer, in order of id. */
    private Map<String, Chances> openDeliveries(List<Reservation> begun) {
        Map<String, List<Reservation>> attempts =
                begun.stream().collect(Collectors.groupingBy(Reservation::getDelivery));
        Map<String, List<ContactWindow>> byClient =
                windows.stream().collect(Collectors.groupingBy(ContactWindow::getClient));
        Map<String, Chances> open = new LinkedHashMap<>();
        for (Order order : facts.orders()) {
            List<Reservation> tried = attempts.getOrDefault(order.id(), List.of()).stream()
                    .filter(order::isServedBy)
                    .toList();
            List<Reservation> served = tried.stream()
                    .filter(it -> TransferState.of(it) != TransferState.FAILED)
                    .toList();
            if (served.isEmpty()
                    ? !isAhead(order.deadline().plus(settings.keep()))
                    : served.stream().noneMatch(this::isKept)) {
                over.add(order.delivery());
            } else if (served.isEmpty()) {
                // A station can refuse a transfer before it starts, and must not be given the same one again.
                Instant earliest =
                        tried.stream().map(it -> it.getStart().plusMillis(1)).reduce(horizon, ScheduleReview::later);
                open.put(
                        order.id(),
                        Chances.of(
                                order,
                                byClient.getOrDefault(order.delivery().getClient(), List.of()),
                                earliest,
                                rates,
                                settings));
            }
        }
        return open;
    }

    private Revision revise(Map<String, Chances> open, List<Reservation> planned, List<Reservation> begun) {
        List<Job> jobs = open.values().stream()
                .map(Chances::job)
                .filter(job -> !job.windows().isEmpty())
                .toList();
        List<Station> stations = ContactProblem.stationsOf(jobs).stream()
                .map(station -> new Station(station.id(), settings.channelsOf(station.id())))
                .toList();
        List<BusySpan> busy = begun.stream()
                .filter(it -> it.getEnd().isAfter(horizon))
                .map(it -> new BusySpan(
                        it.getStation(),
                        it.getChannel(),
                        settings.slotAtOrBefore(it.getStart()),
                        settings.slotAtOrAfter(it.getEnd())))
                .toList();
        List<Transfer> held = planned.stream()
                .flatMap(it ->
                        Optional.ofNullable(open.get(it.getDelivery()))
                                .flatMap(chances -> chances.hold(it, settings))
                                .stream())
                .toList();
        return Revision.revise(
                new ContactProblem(jobs, stations, busy), held, settings.algorithm(), settings.margin(), SEED);
    }

    private List<UnplacedDelivery> unplaced(Collection<Chances> open) {
        Map<String, UnplacedDelivery> last =
                standing.getUnplaced().stream().collect(Collectors.toMap(UnplacedDelivery::getDelivery, it -> it));
        return open.stream()
                .map(chances -> chances.unplaced(last.get(chances.order().id())))
                .toList();
    }

    private boolean isKept(Reservation transfer) {
        return isAhead(transfer.getEnd().plus(settings.keep()));
    }

    /** Whether a time is yet to come, in which case the schedule is reviewed again then. */
    private boolean isAhead(Instant time) {
        expect(time);
        return time.isAfter(now);
    }

    private void expect(Instant time) {
        if (time.isAfter(now) && time.isBefore(nextChange)) {
            nextChange = time;
        }
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
