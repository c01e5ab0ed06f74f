package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schedulers.broadcast.PeriodicRun;
import io.roundcast.schedulers.broadcast.Run;
import java.util.List;

/** The JSON forms of a broadcast problem and its answer, as docs/broadcast.md describes them. */
public final class BroadcastJson {
    private BroadcastJson() {}

    static BroadcastProblem read(JsonField json) {
        json.object("items", "bundles");
        return new BroadcastProblem(
                json.field("items").list(BroadcastJson::item),
                json.field("bundles").list(BroadcastJson::bundle));
    }

    private static Item item(JsonField json) {
        json.object("id", "packets", "cost", "longestGap");
        String id = json.field("id").text();
        int packets = json.field("packets").positiveInt();
        double cost = json.optional("cost").map(JsonField::nonNegativeNumber).orElse(0.0);
        int longestGap = json.optional("longestGap").map(JsonField::positiveInt).orElse(Item.NO_GAP_LIMIT);
        return json.build(() -> new Item(id, packets, cost, longestGap));
    }

    private static Bundle bundle(JsonField json) {
        json.object("items", "weight");
        List<String> items = json.field("items").list(JsonField::text);
        double weight = json.field("weight").nonNegativeNumber();
        return json.build(() -> new Bundle(items, weight));
    }

    /** The problem as {@code solve broadcast} reads it. */
    public static ObjectNode problem(BroadcastProblem problem) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode items = json.putArray("items");
        for (Item item : problem.items()) {
            ObjectNode entry = items.addObject().put("id", item.id()).put("packets", item.packets());
            if (item.cost() > 0) {
                entry.put("cost", item.cost());
            }
            if (item.hasGapLimit()) {
                entry.put("longestGap", item.longestGapSlots());
            }
        }
        ArrayNode bundles = json.putArray("bundles");
        for (Bundle bundle : problem.bundles()) {
            ObjectNode entry = bundles.addObject();
            bundle.items().forEach(entry.putArray("items")::add);
            entry.put("weight", bundle.weight());
        }
        return json;
    }

    /** The plan as {@code solve broadcast} prints it. */
    public static ObjectNode answer(BroadcastProblem problem, BroadcastPlan plan) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("algorithm", plan.algorithm())
                .put("value", plan.value())
                .put("bound", plan.bound());
        ArrayNode cycle = json.putArray("cycle");
        for (Run run : plan.cycle().runs()) {
            String id = run.item() == Run.IDLE
                    ? null
                    : problem.items().get(run.item()).id();
            cycle.add(cycle.arrayNode(3).add(id).add(run.firstPacket()).add(run.count()));
        }
        if (!plan.periodicRuns().isEmpty()) {
            ArrayNode periods = json.putArray("periods");
            for (PeriodicRun run : plan.periodicRuns()) {
                periods.addObject()
                        .put("item", problem.items().get(run.item()).id())
                        .put("firstPacket", run.firstPacket())
                        .put("count", run.count())
                        .put("period", run.periodSlots())
                        .put("offset", run.offsetSlots());
            }
        }
        return json;
    }
}
