package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Mission;
import io.roundcast.schemas.avro.MissionObject;
import io.roundcast.schemas.avro.MissionUser;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.Position;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A generated mission whose two teams change banks once a minute, and whose files follow them. */
final class Survey extends SideScene {
    private static final Duration SHIFT = Duration.ofMinutes(1);
    private static final String MAP = "/maps/valley.tif";
    private static final String PHOTOS = "/photos/aerial.zip";
    private static final String SOIL = "/reports/soil.pdf";

    /** Its name comes from a stranger, and must stay text wherever it is shown. */
    private static final String NOTES = "/<b>field notes</b>.txt";

    private Instant nextShift = Instant.EPOCH;
    private int bank = 1;

    @Override
    public String area() {
        return "survey";
    }

    @Override
    public String settings() {
        return """
                placement:
                  planner: staging
                  budget: 2GB
                  caches:
                    camp: {storage: 600MB, position: [0, 0]}
                    east-bank: {storage: 500MB, position: [4, 1]}
                    west-bank: {storage: 500MB, position: [-4, 1]}
                """;
    }

    @Override
    public void advance(Instant now, EventSender events) {
        if (now.isBefore(nextShift)) {
            return;
        }
        nextShift = now.plus(SHIFT);
        bank = -bank;
        Mission mission = Mission.newBuilder()
                .setId("river")
                .setSite(new Position(0.0, 1.0))
                .setUsers(List.of(
                        new MissionUser("mappers", new Position(4.0 * bank, 2.0), List.of(MAP, PHOTOS)),
                        new MissionUser("geologists", new Position(-4.0 * bank, 2.0), List.of(MAP, SOIL, NOTES))))
                .setObjects(List.of(
                        new MissionObject(MAP, 450_000_000L, null),
                        new MissionObject(PHOTOS, 380_000_000L, null),
                        new MissionObject(SOIL, 120_000_000L, null),
                        new MissionObject(NOTES, 2_000_000L, null)))
                .build();
        events.send(
                Topic.CACHES,
                CacheEvent.newBuilder()
                        .setTime(now)
                        .setArea(area())
                        .setMission(mission)
                        .build());
    }

    @Override
    String describe(Placement plan) {
        return "a mission has " + Figures.count(plan.getHoldings().size(), "file") + " staged in "
                + Figures.count(
                        plan.getHoldings().stream()
                                .map(Holding::getCache)
                                .distinct()
                                .count(),
                        "cache");
    }
}
