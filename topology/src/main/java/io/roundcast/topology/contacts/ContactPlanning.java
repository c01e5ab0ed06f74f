package io.roundcast.topology.contacts;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.TransferReport;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.Standing;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.PlanPublisher;
import io.roundcast.topology.pipeline.Plans;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One area's windows, deliveries and reports. What has been reserved is kept in the standing schedule alone. */
final class ContactPlanning implements Planning {
    private static final Logger LOG = LoggerFactory.getLogger(ContactPlanning.class);
    private static final Duration RETRY = Duration.ofMinutes(1);
    private static final int MOST_WINDOWS = 200_000;
    private static final int MOST_DELIVERIES = 100_000;

    private final Desk desk;
    private final ContactSettings settings;
    private final Register<ContactWindow> windows;
    private final Register<Delivery> deliveries;
    private final Register<TransferReport> reports;
    private final Standing<TransferSchedule> standing;
    private @Nullable Map<String, List<Reservation>> attempts;
    private boolean changed;

    /** Whether the last review failed or came too late, so that the next must solve. */
    private boolean unfinished;

    private Instant nextChange = Instant.MAX;

    /** The notice that recent solves have needed, with room to spare. It shrinks slowly, since most reviews solve nothing. */
    private Duration neededNotice = Duration.ZERO;

    ContactPlanning(Desk desk) {
        this.desk = desk;
        this.standing = new Standing<>(desk.plans(), Topic.TRANSFERS);
        this.settings = ContactSettings.of(desk.area());
        this.windows = new Register<>(ContactPipeline.WINDOW, desk.shelf(), MOST_WINDOWS);
        this.deliveries = new Register<>(ContactPipeline.DELIVERY, desk.shelf(), MOST_DELIVERIES);
        this.reports = new Register<>(ContactPipeline.REPORT, desk.shelf(), 2 * MOST_DELIVERIES);
        this.changed = !windows.isEmpty() || !deliveries.isEmpty() || standing.exists();
    }

    @Override
    public void take(Statements.Statement statement) throws Rejection {
        changed |= statement.kind().equals(ContactPipeline.REPORT.name())
                ? reports.take(underItsAttempt(statement))
                : windows.take(statement) || deliveries.take(statement);
    }

    @Override
    public boolean isDue(long nowMillis) {
        return changed || !Instant.ofEpochMilli(nowMillis).isBefore(nextChange);
    }

    @Override
    public Duration interval() {
        return settings.replan();
    }

    @Override
    public Callable<Outcome> prepare(long nowMillis) {
        Instant now = Instant.ofEpochMilli(nowMillis);
        boolean solve = changed || unfinished;
        changed = false;
        unfinished = true;
        nextChange = now.plus(RETRY);
        Instant horizon = now.plus(Collections.max(List.of(settings.notice(), neededNotice)));
        ScheduleReview.Facts facts = new ScheduleReview.Facts(
                windows.values(),
                deliveries.entries().stream()
                        .map(entry -> Order.of(entry, settings))
                        .toList(),
                reports.entries().stream().collect(Collectors.toMap(Register.Entry::id, entry -> entry)));
        TransferSchedule old = standing();
        return () -> {
            ScheduleReview.Result result = new ScheduleReview(settings, old, facts, now, horizon).run(solve);
            return endMillis -> finish(result, now, horizon, Instant.ofEpochMilli(endMillis));
        };
    }

    @Override
    public void tidy(long nowMillis) {
        windows.retire(entry -> entry.value().getTo().toEpochMilli() <= nowMillis, nowMillis);
        deliveries.forget(nowMillis);
        reports.forget(nowMillis);
    }

    private void finish(ScheduleReview.Result result, Instant began, Instant horizon, Instant now) {
        Duration needed = Duration.between(began, now).multipliedBy(2).plus(PlanPublisher.LEAD);
        neededNotice =
                Collections.max(List.of(needed, neededNotice.multipliedBy(9).dividedBy(10)));
        if (now.plus(PlanPublisher.LEAD).isAfter(horizon)) {
            // A transfer that this schedule moves may have started meanwhile.
            LOG.info(
                    "Area {}: planning transfers took longer than the notice; planning again further ahead",
                    desk.area().name());
            changed = true;
            return;
        }
        unfinished = false;
        nextChange = result.nextChange();
        TransferSchedule schedule = result.schedule();
        if (differs(standing(), schedule)) {
            standing.publish(schedule);
            attempts = null;
        }
        Set<String> listed =
                schedule.getTransfers().stream().map(ScheduleReview::attemptOf).collect(Collectors.toSet());
        deliveries.retire(entry -> result.over().contains(entry.value()), now.toEpochMilli());
        reports.retire(entry -> !listed.contains(entry.id()), now.toEpochMilli());
    }

    private static boolean differs(TransferSchedule old, TransferSchedule fresh) {
        return old.getWindows() != fresh.getWindows()
                || !old.getTransfers().equals(fresh.getTransfers())
                || !old.getUnplaced().equals(fresh.getUnplaced())
                || !old.getStations().equals(fresh.getStations());
    }

    /** A report can only follow the schedule that it speaks of, so one that matches nothing never will. */
    private Statements.Statement underItsAttempt(Statements.Statement statement) throws Rejection {
        if (attempts == null) {
            attempts = standing().getTransfers().stream().collect(Collectors.groupingBy(Reservation::getDelivery));
        }
        Instant start = ContactPipeline.REPORT.decode(statement.fact().body()).getStart();
        Reservation attempt = attempts.getOrDefault(statement.id(), List.of()).stream()
                .filter(it -> start == null
                        ? it.getStart().toEpochMilli() <= statement.fact().timeMillis()
                        : it.getStart().equals(start))
                .max(Comparator.comparing(Reservation::getStart))
                .orElseThrow(
                        () -> Fields.refusal(
                                "report",
                                "the schedule has no such transfer of this delivery; copy 'delivery' and 'start' from it, and report within 'contacts.keep'"));
        return new Statements.Statement(statement.kind(), ScheduleReview.attemptOf(attempt), statement.fact());
    }

    private TransferSchedule standing() {
        return standing.get()
                .orElseGet(() ->
                        new TransferSchedule(Plans.header("", 0, null), 0, 0, 0.0, List.of(), List.of(), List.of()));
    }
}
