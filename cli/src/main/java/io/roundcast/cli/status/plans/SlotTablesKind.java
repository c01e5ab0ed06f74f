package io.roundcast.cli.status.plans;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.SlotSend;
import io.roundcast.schemas.avro.SlotTable;
import io.roundcast.topology.carousel.Area;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Slot tables of the uplink. */
final class SlotTablesKind implements PlanKind<SlotTable> {
    private static final int NODES_SHOWN = 24;

    @Override
    public Topic<SlotTable> topic() {
        return Topic.SLOT_TABLES;
    }

    @Override
    public void measure(Area area, SlotTable plan, Readings readings) {
        readings.add("gather.slots", "The length of the slot table", plan.getSlots());
        readings.add("gather.nodes", "The nodes that have a way to the sink", plan.getNodes());
        readings.add(
                "gather.unreached.nodes",
                "The nodes that have none",
                plan.getUnreached().size());
        readings.add("gather.readings", "The readings that wait", plan.getReadings());
        readings.add(
                "gather.unserved.readings",
                "Those that the table does not get to the sink in time",
                plan.getUnserved().size());
    }

    /** The sends of the busiest nodes, which are those near the sink. */
    @Override
    public void trim(SlotTable plan, Excerpt excerpt) {
        Set<String> busiest = plan.getSends().stream()
                .collect(Collectors.groupingBy(SlotSend::getNode, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(NODES_SHOWN)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        excerpt.keepOnly(Set.of("unserved", "unreached"), 10);
        excerpt.keep("sends", plan.getSends().stream().filter(send -> busiest.contains(send.getNode())));
    }
}
