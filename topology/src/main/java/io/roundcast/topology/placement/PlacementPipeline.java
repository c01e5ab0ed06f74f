package io.roundcast.topology.placement;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactPipeline;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.Source;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Optional;

/** Publishes placements. It is silent in an area until that has a cache. */
public final class PlacementPipeline implements FactPipeline {
    @Override
    public String name() {
        return "placement";
    }

    @Override
    public List<Source<?>> sources() {
        return List.of(
                new Source<>(Topic.CACHES, PlacementPipeline::read),
                new Source<>(Topic.CONTACTS, PlacementPipeline::learn));
    }

    @Override
    public Optional<Planning> open(Desk desk) {
        return Optional.of(new PlacementPlanning(desk));
    }

    private static void read(CacheEvent event, Area area, Statements facts) throws Rejection {
        Fields.exactlyOne("the event", event, "cache", "mission", "endMission");
        if (event.getCache() != null) {
            Caches.read(event.getCache(), area, facts);
        } else if (PlacementSettings.of(area).planner() == Planner.STAGING) {
            StagingPlacer.read(event, facts);
        } else {
            throw Fields.refusal(
                    "mission",
                    "the area " + area.name() + " does not stage missions; set its 'placement.planner' to staging");
        }
    }

    private static void learn(ContactEvent event, Area area, Statements facts) throws Rejection {
        if (PlacementSettings.of(area).planner() == Planner.CODED) {
            CodedPlacer.read(event, facts);
        }
    }
}
