package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.caching.CachingPlan;
import io.roundcast.schedulers.caching.CachingProblem;
import io.roundcast.schedulers.caching.CachingProblem.Cell;
import io.roundcast.schedulers.caching.CachingProblem.User;
import java.util.List;
import java.util.Map;

/** The JSON forms of a caching problem and its answer, as docs/caching.md describes them. */
final class CachingJson {
    private CachingJson() {}

    static CachingProblem read(JsonField json) {
        json.object("caches", "users", "sizes", "bound");
        return new CachingProblem(
                json.field("caches").list(CachingJson::cache),
                json.field("users").list(CachingJson::user),
                json.optional("sizes")
                        .map(sizes -> sizes.map(JsonField::wholeNumber))
                        .orElse(Map.of()));
    }

    private static Cell cache(JsonField json) {
        json.object("id", "storage", "bandwidth");
        String id = json.field("id").text();
        long storage = json.field("storage").wholeNumber();
        long bandwidth = json.optional("bandwidth").map(JsonField::wholeNumber).orElse(CachingProblem.UNLIMITED);
        return json.build(() -> new Cell(id, storage, bandwidth));
    }

    private static User user(JsonField json) {
        json.object("id", "caches", "requests");
        String id = json.field("id").text();
        List<String> caches = json.field("caches").list(JsonField::text);
        Map<String, Long> requests = json.field("requests").map(JsonField::wholeNumber);
        return json.build(() -> new User(id, caches, requests));
    }

    static ObjectNode answer(CachingPlan plan) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("algorithm", plan.algorithm()).put("value", plan.value()).put("bound", plan.bound());
        ObjectNode placement = json.putObject("placement");
        plan.placement().forEach((cache, files) -> files.forEach(placement.putArray(cache)::add));
        ArrayNode routing = json.putArray("routing");
        for (CachingPlan.Route route : plan.routing()) {
            routing.addObject()
                    .put("user", route.user())
                    .put("file", route.file())
                    .put("cache", route.cache())
                    .put("requests", route.requests());
        }
        return json;
    }
}
