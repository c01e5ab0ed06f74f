package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.helpers.Dissemination;
import io.roundcast.schedulers.helpers.HelperPlan;
import io.roundcast.schedulers.helpers.HelperProblem;
import io.roundcast.schedulers.helpers.HelperProblem.Device;
import io.roundcast.schedulers.helpers.MeasuredCurve;
import io.roundcast.schedulers.helpers.RandomMixing;
import io.roundcast.schedulers.helpers.Simulation;
import io.roundcast.schedulers.helpers.Welfare;
import java.util.List;

/** The JSON forms of a helpers problem and its answer, as docs/helper-algorithms.md describes them. */
final class HelperJson {
    private HelperJson() {}

    static HelperProblem read(JsonField json) {
        json.object("meetingRate", "sourceRate", "reach", "curve", "welfare", "devices", "batteryWeight", "simulation");
        return new HelperProblem(
                dissemination(json),
                welfare(json.field("welfare")),
                json.field("devices").list(HelperJson::device),
                json.optional("batteryWeight").map(JsonField::number).orElse(0.0),
                json.optional("simulation").map(HelperSimulationJson::read).orElse(Simulation.STANDARD));
    }

    private static Dissemination dissemination(JsonField json) {
        if (json.optional("curve").isEmpty()) {
            return new RandomMixing(
                    json.field("meetingRate").number(),
                    json.field("sourceRate").number(),
                    json.field("reach").number());
        }
        for (String name : List.of("meetingRate", "sourceRate", "reach")) {
            if (json.optional(name).isPresent()) {
                throw json.field(name).refusal("has no effect beside a curve; remove one of the two");
            }
        }
        return new MeasuredCurve(json.field("curve").list(HelperJson::point));
    }

    private static MeasuredCurve.Point point(JsonField json) {
        json.object("share", "time");
        double share = json.field("share").number();
        double time = json.field("time").number();
        return json.build(() -> new MeasuredCurve.Point(share, time));
    }

    private static Welfare welfare(JsonField json) {
        return switch (json.text()) {
            case "user" -> Welfare.USER;
            case "channel" -> Welfare.CHANNEL;
            default -> throw json.refusal("unknown welfare; use user or channel");
        };
    }

    private static Device device(JsonField json) {
        json.object("id", "subscribes", "spare", "battery");
        String id = json.field("id").text();
        List<String> subscribes = json.field("subscribes").list(JsonField::text);
        int spare = count(json.field("spare"));
        double battery = json.optional("battery").map(JsonField::number).orElse(1.0);
        return json.build(() -> new Device(id, subscribes, spare, battery));
    }

    static int count(JsonField json) {
        long count = json.wholeNumber();
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw json.refusal("must be from 0 to " + Integer.MAX_VALUE + ", not " + count);
        }
        return (int) count;
    }

    static ObjectNode answer(HelperPlan plan, double waterFilling) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("algorithm", plan.algorithm()).put("value", plan.value()).put("bound", plan.bound());
        json.put("waterFilling", waterFilling).put("meanTime", plan.meanTime());
        ObjectNode helps = json.putObject("helps");
        plan.helps().forEach((device, channels) -> channels.forEach(helps.putArray(device)::add));
        ArrayNode channels = json.putArray("channels");
        for (HelperPlan.Channel channel : plan.channels()) {
            channels.addObject()
                    .put("id", channel.id())
                    .put("subscribers", channel.subscribers())
                    .put("helpers", channel.helpers())
                    .put("time", channel.time())
                    .put("unhelpedTime", channel.unhelpedTime());
        }
        return json;
    }
}
