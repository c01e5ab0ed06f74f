package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.replicas.Cloud;
import io.roundcast.schedulers.replicas.Point;
import io.roundcast.schedulers.replicas.ReplicaPlan;
import io.roundcast.schedulers.replicas.ReplicaProblem;
import io.roundcast.schedulers.replicas.Request;
import io.roundcast.schedulers.replicas.Site;
import io.roundcast.schedulers.replicas.Traffic;
import io.roundcast.schedulers.replicas.User;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The JSON forms of a replicas problem and its answer, as docs/replicas.md describes them. */
final class ReplicaJson {
    record Input(ReplicaProblem problem, Traffic traffic) {}

    private ReplicaJson() {}

    static Input read(JsonField json) {
        json.object(
                "origin",
                "replicaGb",
                "updateRate",
                "sites",
                "users",
                "qosDistance",
                "requests",
                "history",
                "provisioningDelay");
        Optional<Double> distance = json.optional("qosDistance").map(JsonField::nonNegativeNumber);
        Cloud cloud = new Cloud(
                json.field("origin").text(),
                json.field("replicaGb").nonNegativeNumber(),
                json.field("updateRate").nonNegativeNumber(),
                json.field("sites").list(site -> site(site, distance.isPresent())));
        Optional<List<Request>> requests = json.optional("requests").map(list -> list.list(ReplicaJson::request));
        Optional<Map<String, Double>> askedGb = requests.map(Traffic::volumesGb);
        ReplicaProblem problem =
                new ReplicaProblem(cloud, json.field("users").list(user -> user(user, cloud, distance, askedGb)));
        Traffic plain = Traffic.of(problem);
        return new Input(
                problem,
                new Traffic(
                        requests.orElse(plain.requests()),
                        json.optional("history")
                                .map(volumes -> volumes.map(JsonField::nonNegativeNumber))
                                .orElse(plain.historyGb()),
                        json.optional("provisioningDelay")
                                .map(JsonField::nonNegativeNumber)
                                .orElse(0.0)));
    }

    private static Site site(JsonField json, boolean needsPosition) {
        json.object("id", "storage", "upload", "download", "position");
        String id = json.field("id").text();
        double storage = json.field("storage").nonNegativeNumber();
        double upload = json.field("upload").nonNegativeNumber();
        double download = json.field("download").nonNegativeNumber();
        Optional<Point> position = json.optional("position").map(ReplicaJson::point);
        if (needsPosition && position.isEmpty()) {
            throw json.field("position").refusal("qosDistance needs the position of site '" + id + "'; give [x, y]");
        }
        return json.build(() -> new Site(id, storage, upload, download, position));
    }

    private static User user(
            JsonField json, Cloud cloud, Optional<Double> distance, Optional<Map<String, Double>> askedGb) {
        json.object("id", "gb", "sites", "position");
        String id = json.field("id").text();
        double gb = askedGb.isPresent() && json.optional("gb").isEmpty()
                ? askedGb.get().getOrDefault(id, 0.0)
                : json.field("gb").nonNegativeNumber();
        Optional<Point> position = json.optional("position").map(ReplicaJson::point);
        List<String> sites = json.optional("sites")
                .map(list -> list.list(JsonField::text))
                .orElseGet(() -> sitesNear(json, cloud, position, distance));
        return json.build(() -> new User(id, gb, sites, position));
    }

    private static List<String> sitesNear(
            JsonField user, Cloud cloud, Optional<Point> position, Optional<Double> distance) {
        String id = user.field("id").text();
        if (position.isEmpty() || distance.isEmpty()) {
            throw user.field("sites")
                    .refusal("is missing; list the sites in reach of user '" + id
                            + "', or give its position and a qosDistance");
        }
        List<String> sites = cloud.within(position.get(), distance.get());
        if (sites.isEmpty()) {
            throw user.field("position")
                    .refusal("no site reaches user '" + id + "'; raise qosDistance, or add a site near it");
        }
        return sites;
    }

    private static Point point(JsonField json) {
        List<Double> numbers = json.list(JsonField::number);
        if (numbers.size() != 2) {
            throw json.refusal("must be two numbers, as in [2.5, 7]");
        }
        return new Point(numbers.get(0), numbers.get(1));
    }

    private static Request request(JsonField json) {
        json.object("user", "at", "gb");
        String user = json.field("user").text();
        double atSeconds = json.field("at").nonNegativeNumber();
        double gb = json.field("gb").nonNegativeNumber();
        return json.build(() -> new Request(user, atSeconds, gb));
    }

    static ObjectNode answer(ReplicaPlan plan) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("algorithm", plan.algorithm()).put("value", plan.value());
        plan.bound().ifPresent(bound -> json.put("bound", bound));
        json.putObject("bill")
                .put("storage", plan.bill().storage())
                .put("updates", plan.bill().updates())
                .put("delivery", plan.bill().delivery());
        plan.violations()
                .ifPresent(violations -> json.putObject("violations")
                        .put("requests", violations.requests())
                        .put("gb", violations.gb())
                        .put("ratio", violations.ratio()));
        plan.layout().parents().forEach(json.putObject("parents")::put);
        plan.layout().assignment().forEach(json.putObject("assignment")::put);
        return json;
    }
}
