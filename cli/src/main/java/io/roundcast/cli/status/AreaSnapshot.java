package io.roundcast.cli.status;

import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.topology.carousel.Area;
import java.util.Optional;

/** An area's settings, and what was last published on it. */
public record AreaSnapshot(
        Area area,
        AreaStatus status,
        Optional<Cycle> cycle,
        Optional<PeriodicSchedule> periodicSchedule,
        Optional<AiringReport> airing) {}
