package io.roundcast.topology.placement;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.staging.StagingAlgorithm;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.Mission;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;

/** Keeps an area's missions until they end, and stages their objects near their users. */
final class StagingPlacer implements Placer {
    private static final FactKind<Mission> KIND = new FactKind<>("mission", Mission.class);
    private static final int MOST_MISSIONS = 100;
    private static final Duration USUAL_LENGTH = Duration.ofDays(7);

    private final Register<Mission> missions;

    /** When the first of the missions last reviewed is over. */
    private Instant nextEnd = Instant.MAX;

    StagingPlacer(Desk desk) {
        missions = new Register<>(KIND, desk.shelf(), MOST_MISSIONS);
    }

    static List<String> algorithms() {
        return Algorithm.labels(StagingAlgorithm.class);
    }

    static void read(CacheEvent event, Statements facts) throws Rejection {
        Mission mission = event.getMission();
        if (mission == null) {
            facts.withdraw(KIND, Fields.id("endMission", Objects.requireNonNull(event.getEndMission())));
        } else {
            MissionCheck.check(mission, event.getTime());
            facts.state(KIND, mission.getId(), mission);
        }
    }

    @Override
    public boolean take(Statements.Statement statement) throws Rejection {
        return missions.take(statement);
    }

    @Override
    public boolean followsRequests() {
        return false;
    }

    @Override
    public boolean isDue(Placement standing, Instant now) {
        return !now.isBefore(nextEnd);
    }

    @Override
    public boolean isNews(Placement standing, Placement fresh) {
        return !standing.getRoutes().equals(fresh.getRoutes())
                || standing.getPendingBytes() != fresh.getPendingBytes()
                || Double.compare(
                                standing.getHeader().getValue(),
                                fresh.getHeader().getValue())
                        != 0;
    }

    @Override
    public void tidy(long nowMillis) {
        missions.retire(entry -> endOf(entry).toEpochMilli() <= nowMillis, nowMillis);
    }

    @Override
    public Callable<Placement> prepare(Situation situation) {
        List<Register.Entry<Mission>> current = missions.entries().stream()
                .filter(entry -> endOf(entry).isAfter(situation.now()))
                .sorted(Comparator.comparing(Register.Entry::statedAt))
                .toList();
        nextEnd = current.stream()
                .map(StagingPlacer::endOf)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
        return () -> new StagingReview(
                        situation, current.stream().map(Register.Entry::value).toList())
                .placement();
    }

    private static Instant endOf(Register.Entry<Mission> entry) {
        return Objects.requireNonNullElse(
                entry.value().getUntil(), entry.statedAt().plus(USUAL_LENGTH));
    }
}
