package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.gather.DataClass;
import io.roundcast.schedulers.gather.GatherPlan;
import io.roundcast.schedulers.gather.GatherProblem;
import io.roundcast.schedulers.gather.Interference;
import io.roundcast.schedulers.gather.Item;
import io.roundcast.schedulers.gather.Point;
import io.roundcast.schedulers.gather.Send;
import io.roundcast.schedulers.gather.Terrain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The JSON forms of the two convergecast problems and their answers, as docs/gather-algorithms.md describes them. */
final class GatherJson {
    private GatherJson() {}

    static GatherProblem readOnce(JsonField json) {
        return read(json, true);
    }

    /** Deadlines and weights may be left out, as a period has no use for them. */
    static GatherProblem readPeriodic(JsonField json) {
        return read(json, false);
    }

    static ObjectNode onceAnswer(GatherPlan plan) {
        ObjectNode json = head(plan).put("value", plan.value()).put("bound", plan.bound());
        plan.delivered().forEach(json.putArray("delivered")::add);
        return withSlots(json, plan);
    }

    static ObjectNode periodicAnswer(GatherPlan plan) {
        return withSlots(head(plan).put("value", (int) plan.value()).put("bound", (int) plan.bound()), plan);
    }

    private static GatherProblem read(JsonField json, boolean once) {
        json.object(
                "sink",
                "parents",
                "interference",
                "positions",
                "transmissionRange",
                "interferenceRange",
                "classes",
                "items");
        String sink = json.field("sink").text();
        Optional<Terrain> terrain = terrain(json);
        Map<String, String> parents =
                terrain.isPresent() && json.optional("parents").isEmpty()
                        ? terrain.get().parents(sink)
                        : json.field("parents").map(JsonField::text);
        List<Interference> pairs = new ArrayList<>();
        json.optional("interference").ifPresent(list -> pairs.addAll(list.list(GatherJson::pair)));
        terrain.ifPresent(ground -> {
            ground.checkTree(sink, parents);
            pairs.addAll(ground.interference());
        });
        return new GatherProblem(
                sink,
                parents,
                pairs,
                json.field("classes").list(dataClass -> dataClass(dataClass, once)),
                json.field("items").list(item -> item(item, once)));
    }

    private static Optional<Terrain> terrain(JsonField json) {
        if (Stream.of("positions", "transmissionRange", "interferenceRange")
                .allMatch(name -> json.optional(name).isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(new Terrain(
                json.field("positions").map(GatherJson::point),
                json.field("transmissionRange").number(),
                json.field("interferenceRange").number()));
    }

    private static Point point(JsonField json) {
        List<Double> numbers = two(json, JsonField::number, "numbers, as in [2.5, 7]");
        return new Point(numbers.get(0), numbers.get(1));
    }

    private static Interference pair(JsonField json) {
        List<String> nodes = two(json, JsonField::text, "nodes, as in [\"a\", \"b\"]");
        return new Interference(nodes.get(0), nodes.get(1));
    }

    private static <T> List<T> two(JsonField json, Function<JsonField, T> reader, String what) {
        List<T> elements = json.list(reader);
        if (elements.size() != 2) {
            throw json.refusal("must be two " + what);
        }
        return elements;
    }

    private static DataClass dataClass(JsonField json, boolean once) {
        json.object("id", "deadline");
        String id = json.field("id").text();
        long deadline = once || json.optional("deadline").isPresent()
                ? json.field("deadline").wholeNumber()
                : 0;
        if (deadline != (int) deadline) {
            throw json.field("deadline").refusal("must be from 0 to " + Integer.MAX_VALUE + " for class '" + id + "'");
        }
        return json.build(() -> new DataClass(id, (int) deadline));
    }

    private static Item item(JsonField json, boolean once) {
        json.object("id", "node", "class", "weight");
        String id = json.field("id").text();
        String node = json.field("node").text();
        String dataClass = json.field("class").text();
        double weight = once || json.optional("weight").isPresent()
                ? json.field("weight").number()
                : 1;
        return json.build(() -> new Item(id, node, dataClass, weight));
    }

    private static ObjectNode head(GatherPlan plan) {
        return JsonNodeFactory.instance.objectNode().put("algorithm", plan.algorithm());
    }

    private static ObjectNode withSlots(ObjectNode json, GatherPlan plan) {
        ArrayNode slots = json.putArray("slots");
        for (List<Send> sends : plan.slots()) {
            ArrayNode slot = slots.addArray();
            sends.forEach(send -> slot.addObject().put("node", send.node()).put("class", send.dataClass()));
        }
        return json;
    }
}
