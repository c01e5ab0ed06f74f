package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.interests.CatalogItem;
import io.roundcast.schedulers.interests.InterestPlan;
import io.roundcast.schedulers.interests.InterestProblem;
import io.roundcast.schedulers.interests.Listener;
import io.roundcast.schedulers.interests.Pick;
import io.roundcast.schedulers.interests.Position;
import java.util.List;
import java.util.Locale;

/** The JSON forms of an interests problem and its answer, as docs/interest-algorithms.md describes them. */
final class InterestJson {
    private InterestJson() {}

    static InterestProblem problem(JsonField json) {
        json.object("picks", "radius", "norm", "users", "catalog");
        return new InterestProblem(
                json.field("picks").positiveInt(),
                json.field("radius").number(),
                json.optional("norm").map(InterestJson::norm).orElse(2.0),
                json.field("users").list(InterestJson::listener),
                json.optional("catalog").map(items -> items.list(InterestJson::item)));
    }

    private static double norm(JsonField json) {
        if (!json.isText()) {
            return json.number();
        }
        if (!List.of("infinity", "inf").contains(json.text().toLowerCase(Locale.ROOT))) {
            throw json.refusal("must be a number of at least 1, or \"infinity\"");
        }
        return Double.POSITIVE_INFINITY;
    }

    private static Listener listener(JsonField json) {
        json.object("at", "weight");
        Position position = position(json);
        double weight = json.optional("weight").map(JsonField::number).orElse(1.0);
        return json.build(() -> new Listener(position, weight));
    }

    private static CatalogItem item(JsonField json) {
        json.object("id", "at");
        return new CatalogItem(json.field("id").text(), position(json));
    }

    private static Position position(JsonField owner) {
        return new Position(owner.field("at").list(JsonField::number));
    }

    static ObjectNode answer(InterestPlan plan) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("algorithm", plan.algorithm())
                .put("value", plan.value());
        plan.bound().ifPresent(bound -> json.put("bound", bound));
        ArrayNode centres = json.putArray("centres");
        ArrayNode rewards = json.putArray("rewards");
        for (Pick pick : plan.picks()) {
            pick.position().coordinates().forEach(centres.addArray()::add);
            rewards.add(pick.reward());
            pick.item().ifPresent(id -> json.withArrayProperty("items").add(id));
        }
        return json;
    }
}
