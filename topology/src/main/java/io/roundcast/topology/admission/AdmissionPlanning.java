package io.roundcast.topology.admission;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.schemas.avro.TaskDecision;
import io.roundcast.schemas.avro.TaskDeclaration;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.Standing;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Plans;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One area's tasks and samples. Who runs, and each resource's tightening, are kept in the standing decisions alone. */
final class AdmissionPlanning implements Planning {
    private static final int MOST_TASKS = 20_000;

    /** How long an ended task stays listed, and the samples of one that is not declared are kept. */
    private static final Duration KEEP = Duration.ofHours(1);

    /** Figures that have hardly moved are published this seldom. */
    private static final Duration REFRESH = Duration.ofMinutes(1);

    private final AdmissionSettings settings;
    private final Register<TaskDeclaration> tasks;
    private final UsageBook usage;
    private final Standing<AdmissionDecisions> standing;
    private long dueMillis;

    AdmissionPlanning(Desk desk) {
        this.standing = new Standing<>(desk.plans(), Topic.ADMISSIONS);
        this.settings = AdmissionSettings.of(desk.area());
        this.tasks = new Register<>(AdmissionPipeline.TASK, desk.shelf(), MOST_TASKS);
        this.usage = new UsageBook(desk.shelf(), settings.samples());
        this.dueMillis = tasks.isEmpty() && !standing.exists() ? Long.MAX_VALUE : 0;
    }

    @Override
    public void take(Statements.Statement statement) throws Rejection {
        if (statement.kind().equals(UsageBook.KIND) ? usage.take(statement) : tasks.take(statement)) {
            dueMillis = 0;
        }
    }

    @Override
    public boolean isDue(long nowMillis) {
        return nowMillis >= dueMillis;
    }

    @Override
    public Duration interval() {
        return settings.replan();
    }

    @Override
    public Callable<Outcome> prepare(long nowMillis) {
        // Should this review fail, another follows.
        dueMillis = nowMillis + REFRESH.toMillis();
        AdmissionDecisions old = standing();
        List<Register.Entry<TaskDeclaration>> declared = tasks.entries();
        List<TaskDecision> ended = ended(old, Instant.ofEpochMilli(nowMillis));
        Map<UsageBook.Series, Usage> book = usage.snapshot();
        return () -> {
            AdmissionDecisions fresh = new AdmissionReview(settings, old, declared, ended, book).run();
            return endMillis -> finish(old, fresh, !ended.isEmpty(), Instant.ofEpochMilli(endMillis));
        };
    }

    @Override
    public void tidy(long nowMillis) {
        tasks.forget(nowMillis);
        usage.forget(task -> tasks.get(task).isPresent(), nowMillis - KEEP.toMillis());
    }

    private List<TaskDecision> ended(AdmissionDecisions old, Instant now) {
        return old.getDecisions().stream()
                .filter(decision -> decision.getRanFrom() != null
                        && tasks.get(decision.getTask()).isEmpty())
                .flatMap(decision -> tasks
                        .withdrawnAt(decision.getTask())
                        .filter(time -> time.plus(KEEP).isAfter(now))
                        .map(time -> Verdicts.ended(decision, time))
                        .stream())
                .toList();
    }

    private void finish(AdmissionDecisions old, AdmissionDecisions fresh, boolean listsEnded, Instant now) {
        boolean differs = !old.getResources().equals(fresh.getResources())
                || !old.getDecisions().equals(fresh.getDecisions());
        boolean stale = !old.getHeader().getEffectiveAt().plus(REFRESH).isAfter(now);
        if (isNews(old, fresh) || (differs && stale)) {
            standing.publish(fresh);
            differs = false;
        }
        if (dueMillis != 0 && !differs && !listsEnded) {
            dueMillis = Long.MAX_VALUE;
        }
    }

    private boolean isNews(AdmissionDecisions old, AdmissionDecisions fresh) {
        return old.getOverflowLimit() != fresh.getOverflowLimit()
                || !Objects.equals(old.getCarouselBitsPerSecond(), fresh.getCarouselBitsPerSecond())
                || !gist(old).equals(gist(fresh))
                || IntStream.range(0, fresh.getResources().size())
                        .anyMatch(at -> hasMoved(
                                old.getResources().get(at), fresh.getResources().get(at)));
    }

    private static List<String> gist(AdmissionDecisions plan) {
        return Stream.concat(
                        plan.getResources().stream()
                                .map(load ->
                                        load.getResource() + " " + load.getCapacity() + " " + (load.getNote() == null)),
                        plan.getDecisions().stream()
                                .map(decision ->
                                        decision.getTask() + " " + decision.getReason() + " " + decision.getProfit()))
                .toList();
    }

    /** The latest load by a tenth of the capacity, the headroom by a hundredth, or the overflow by a tenth of the limit. */
    private boolean hasMoved(ResourceLoad old, ResourceLoad fresh) {
        return Math.abs(Objects.requireNonNullElse(old.getLatestLoad(), 0.0)
                                - Objects.requireNonNullElse(fresh.getLatestLoad(), 0.0))
                        > fresh.getCapacity() / 10
                || Math.abs(old.getHeadroom() - fresh.getHeadroom()) > fresh.getCapacity() / 100
                || Math.abs(Objects.requireNonNullElse(old.getMeasuredOverflow(), -1.0)
                                - Objects.requireNonNullElse(fresh.getMeasuredOverflow(), -1.0))
                        > settings.overflow() / 10;
    }

    private AdmissionDecisions standing() {
        return standing.get()
                .orElseGet(() -> new AdmissionDecisions(Plans.header("", 0, null), 0.0, null, List.of(), List.of()));
    }
}
