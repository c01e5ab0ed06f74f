package io.roundcast.topology.gather;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.SensorEvent;
import io.roundcast.schemas.avro.SensorNode;
import io.roundcast.schemas.avro.SensorReading;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.FactPipeline;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.RegisterPlanning;
import io.roundcast.topology.facts.Source;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Optional;

/** Publishes slot tables, in the areas that configure them. */
public final class GatherPipeline implements FactPipeline {
    static final FactKind<SensorNode> NODE = new FactKind<>("node", SensorNode.class);
    static final FactKind<SensorReading> READING = new FactKind<>("reading", SensorReading.class);

    private static final int MOST_NEIGHBOURS = 1_000;

    @Override
    public String name() {
        return "gather";
    }

    @Override
    public List<Source<?>> sources() {
        return List.of(new Source<>(Topic.SENSORS, GatherPipeline::read));
    }

    @Override
    public Optional<Planning> open(Desk desk) {
        return desk.area()
                .sections()
                .get(GatherSettings.class)
                .map(settings -> new RegisterPlanning<>(
                        desk, Topic.SLOT_TABLES, settings.interval(), new GatherReviewer(desk.shelf(), settings)));
    }

    private static void read(SensorEvent event, Area area, Statements facts) throws Rejection {
        GatherSettings settings = Fields.section(area, GatherSettings.class, "gather");
        Fields.exactlyOne("the event", event, "node", "reading", "removeNode", "removeReading");
        if (event.getNode() != null) {
            facts.state(NODE, check(event.getNode(), settings), event.getNode());
        }
        if (event.getReading() != null) {
            facts.state(READING, check(event.getReading(), settings), event.getReading());
        }
        if (event.getRemoveNode() != null) {
            facts.withdraw(NODE, Fields.id("removeNode", event.getRemoveNode()));
        }
        if (event.getRemoveReading() != null) {
            facts.withdraw(READING, Fields.id("removeReading", event.getRemoveReading()));
        }
    }

    private static String check(SensorNode node, GatherSettings settings) throws Rejection {
        if (Fields.id("node.id", node.getId()).equals(settings.sink())) {
            throw Fields.refusal(
                    "node.id",
                    "the sink '" + settings.sink()
                            + "' has no parent; name it under 'interferes' of the nodes that hear it");
        }
        Fields.id("node.parent", node.getParent());
        if (node.getInterferes().size() > MOST_NEIGHBOURS) {
            throw Fields.refusal("node.interferes", "name at most " + MOST_NEIGHBOURS + " nodes");
        }
        for (String neighbour : node.getInterferes()) {
            Fields.id("node.interferes", neighbour);
        }
        return node.getId();
    }

    private static String check(SensorReading reading, GatherSettings settings) throws Rejection {
        Fields.id("reading.node", reading.getNode());
        Fields.positive("reading.weight", reading.getWeight());
        if (!settings.classes().containsKey(Fields.id("reading.dataClass", reading.getDataClass()))) {
            throw new Rejection(
                    "unknown-id",
                    "reading.dataClass: there is no class '" + reading.getDataClass()
                            + "'; add it under 'gather.classes'");
        }
        return Fields.id("reading.id", reading.getId());
    }
}
