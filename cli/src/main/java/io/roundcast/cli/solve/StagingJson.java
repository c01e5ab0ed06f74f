package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.staging.Item;
import io.roundcast.schedulers.staging.Layout;
import io.roundcast.schedulers.staging.Node;
import io.roundcast.schedulers.staging.Occupation;
import io.roundcast.schedulers.staging.Option;
import io.roundcast.schedulers.staging.Overhead;
import io.roundcast.schedulers.staging.Point;
import io.roundcast.schedulers.staging.StagingEvaluator;
import io.roundcast.schedulers.staging.StagingPlan;
import io.roundcast.schedulers.staging.StagingProblem;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The JSON forms of a staging problem and its answer, as docs/staging.md describes them. */
final class StagingJson {
    private StagingJson() {}

    /** Empty if the problem is given by options. */
    static Optional<Layout> layout(JsonField json) {
        json.object("nodes", "items", "occupation", "hop", "alpha", "sources", "users");
        if (Stream.of("alpha", "sources", "users")
                .allMatch(name -> json.optional(name).isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(new Layout(
                json.field("alpha").number(),
                occupation(json),
                json.field("nodes").list(StagingJson::node),
                json.optional("sources")
                        .map(all -> all.list(StagingJson::source))
                        .orElse(List.of()),
                json.field("users").list(StagingJson::user),
                json.field("items").list(StagingJson::data)));
    }

    static StagingProblem problem(JsonField json) {
        List<Node> nodes = json.field("nodes").list(StagingJson::node);
        Occupation occupation = occupation(json);
        if (occupation.share() > 0
                && nodes.stream().allMatch(node -> node.position().isEmpty())) {
            throw json.field("occupation")
                    .refusal("no node has a position, so none has neighbours; give them positions");
        }
        return new StagingProblem(nodes, json.field("items").list(StagingJson::item), occupation);
    }

    private static Occupation occupation(JsonField json) {
        return json.optional("occupation")
                .map(share -> new Occupation(share.number(), json.field("hop").nonNegativeNumber()))
                .orElse(Occupation.NONE);
    }

    private static Node node(JsonField json) {
        json.object("id", "capacity", "position");
        String id = json.field("id").text();
        long capacity = json.field("capacity").wholeNumber();
        Optional<Point> position = json.optional("position").map(given -> position(json));
        return json.build(() -> new Node(id, capacity, position));
    }

    private static Item item(JsonField json) {
        json.object("id", "options", "source");
        return new Item(
                json.field("id").text(),
                json.field("options").list(StagingJson::option),
                json.optional("source").map(JsonField::text));
    }

    private static Option option(JsonField json) {
        json.object("node", "size", "cost");
        String node = json.field("node").text();
        long size = json.field("size").wholeNumber();
        double cost = json.field("cost").number();
        return json.build(() -> new Option(node, size, cost));
    }

    private static Layout.Source source(JsonField json) {
        json.object("id", "position");
        return new Layout.Source(json.field("id").text(), position(json));
    }

    private static Layout.User user(JsonField json) {
        json.object("id", "position", "capacity", "items");
        String id = json.field("id").text();
        Point position = position(json);
        long capacity = json.optional("capacity").map(JsonField::wholeNumber).orElse(0L);
        List<String> items = json.field("items").list(JsonField::text);
        return json.build(() -> new Layout.User(id, position, capacity, items));
    }

    private static Layout.Data data(JsonField json) {
        json.object("id", "size", "source");
        String id = json.field("id").text();
        long size = json.field("size").wholeNumber();
        Optional<String> source = json.optional("source").map(JsonField::text);
        return json.build(() -> new Layout.Data(id, size, source));
    }

    private static Point position(JsonField owner) {
        List<Double> axes = owner.field("position").list(JsonField::number);
        if (axes.size() != 2) {
            throw owner.field("position").refusal("must be two numbers, [x, y]");
        }
        return owner.build(() -> new Point(axes.get(0), axes.get(1)));
    }

    static ObjectNode answer(StagingProblem problem, StagingPlan plan, Optional<Overhead> overhead) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("algorithm", plan.algorithm())
                .put("value", StagingEvaluator.cost(problem, plan.assignment()))
                .put("bound", plan.bound())
                .put("optimal", plan.optimal());
        plan.assignment().forEach(json.putObject("assignment")::put);
        StagingEvaluator.loads(problem, plan.assignment()).forEach(json.putObject("loads")::put);
        overhead.ifPresent(traffic -> json.putObject("overhead")
                .put("sourceDirected", traffic.sourceDirected())
                .put("centreDirected", traffic.centreDirected()));
        return json;
    }
}
