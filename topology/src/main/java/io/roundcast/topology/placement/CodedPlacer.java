package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.concurrent.Callable;

/** To be written. */
final class CodedPlacer implements Placer {
    CodedPlacer(Desk desk) {}

    static List<String> algorithms() {
        return List.of("default");
    }

    static void read(ContactEvent event, Statements facts) throws Rejection {}

    @Override
    public Callable<Placement> prepare(Situation situation) {
        return () -> situation.stand("this planner is not built yet");
    }
}
