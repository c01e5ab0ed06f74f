package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.facts.Desk;
import java.util.List;
import java.util.concurrent.Callable;

/** To be written. */
final class CachingPlacer implements Placer {
    CachingPlacer(Desk desk) {}

    static List<String> algorithms() {
        return List.of("default");
    }

    @Override
    public Callable<Placement> prepare(Situation situation) {
        return () -> situation.stand("this planner is not built yet");
    }
}
