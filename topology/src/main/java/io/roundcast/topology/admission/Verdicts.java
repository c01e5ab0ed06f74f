package io.roundcast.topology.admission;

import io.roundcast.schedulers.admission.Evaluation;
import io.roundcast.schedulers.admission.Obstacle;
import io.roundcast.schemas.avro.TaskDecision;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words the decision on each task. */
final class Verdicts {
    static final String ENDED = "ended";
    private static final String EVICTED = "evicted";

    private final AdmissionSettings settings;
    private final Instant clock;
    private final Set<String> admitted;
    private final Map<String, Obstacle> alone;
    private final Map<String, Obstacle> atCapacity;
    private final Map<String, Obstacle> whenTightened;

    /**
     * Takes what stops each task.
     *
     * @param alone with no other task running
     * @param atCapacity beside the admitted ones
     * @param whenTightened the same, with the tightened capacities
     */
    Verdicts(
            AdmissionSettings settings,
            Instant clock,
            Set<String> admitted,
            Evaluation alone,
            Evaluation atCapacity,
            Evaluation whenTightened) {
        this.settings = settings;
        this.clock = clock;
        this.admitted = admitted;
        this.alone = alone.obstacles();
        this.atCapacity = atCapacity.obstacles();
        this.whenTightened = whenTightened.obstacles();
    }

    static TaskDecision ended(TaskDecision last, Instant time) {
        return new TaskDecision(
                last.getTask(),
                false,
                ENDED,
                "It has ended.",
                last.getProfit(),
                Map.of(),
                0,
                last.getRanFrom(),
                Objects.requireNonNullElse(last.getRanUntil(), time));
    }

    static String percent(double share) {
        return new BigDecimal(share * 100)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    TaskDecision on(Applicant task, @Nullable TaskDecision last) {
        boolean ran = last != null && last.getAdmitted();
        Instant ranFrom = last == null ? null : last.getRanFrom();
        Instant ranUntil = last == null ? null : last.getRanUntil();
        if (admitted.contains(task.id())) {
            return decision(task, "fits", "It may run.", ran ? ranFrom : clock, null);
        }
        if (ran || (last != null && last.getReason().equals(EVICTED))) {
            return decision(
                    task,
                    EVICTED,
                    "It was stopped to bring overflow under the limit, and may run again when it fits.",
                    ranFrom,
                    ran ? clock.plusMillis(1) : ranUntil);
        }
        Obstacle obstacle = alone.get(task.id());
        if (obstacle != null) {
            return decision(task, "too-large", "Even alone, " + overflow(obstacle), ranFrom, ranUntil);
        }
        obstacle = atCapacity.get(task.id());
        if (obstacle != null) {
            return decision(task, "overflow", "With it, " + overflow(obstacle), ranFrom, ranUntil);
        }
        obstacle = whenTightened.get(task.id());
        return obstacle != null
                ? decision(
                        task,
                        "tightened",
                        "It would fit, but " + obstacle.resource()
                                + " is tightened since its overflow passed the limit.",
                        ranFrom,
                        ranUntil)
                : decision(
                        task,
                        "algorithm",
                        "It would fit, but the algorithm "
                                + settings.algorithm().label() + " leaves it out.",
                        ranFrom,
                        ranUntil);
    }

    private String overflow(Obstacle obstacle) {
        return obstacle.resource() + " would overflow " + percent(obstacle.overflow()) + " of the time; the limit is "
                + percent(settings.overflow()) + ".";
    }

    private TaskDecision decision(
            Applicant task, String reason, String detail, @Nullable Instant ranFrom, @Nullable Instant ranUntil) {
        return new TaskDecision(
                task.id(),
                admitted.contains(task.id()),
                reason,
                detail,
                task.task().profit(),
                task.effectiveBandwidth(),
                task.samples(),
                ranFrom,
                ranUntil);
    }
}
