package io.roundcast.cli.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PageDemand;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.demand.LeftOut;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** An area's present figures, small whatever the size of its plan. Ages are by the service's clock, not the browser's. */
final class Overview {
    private Overview() {}

    static ObjectNode of(AreaSnapshot area, Optional<Outlook> outlook, Instant now) {
        AreaStatus status = area.status();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("area", status.getArea())
                .put("requests", status.getRequests())
                .put("problem", status.getProblem());
        status.getProblems().forEach(json.putObject("problems")::put);
        json.set("outlook", outlook.map(AvroJson::toJson).orElse(null));
        json.set("plan", area.cycle().map(cycle -> plan(cycle, now)).orElse(null));
        json.set(
                "airing",
                area.airing()
                        .map(report -> AvroJson.toJson(report)
                                .put("ageSeconds", age(report.getTime(), now))
                                .<ObjectNode>without("findings"))
                        .orElse(null));
        ArrayNode pages = json.putArray("topPages");
        for (PageDemand page : status.getTopPages()) {
            pages.add(Names.toJson(page.getName())
                    .put("share", status.getPageViews() > 0 ? page.getViews() / status.getPageViews() : 0)
                    .put("meanWaitSeconds", page.getMeanWaitSeconds()));
        }
        ArrayNode leftOut = json.putArray("leftOut");
        for (LeftOut reason : LeftOut.values()) {
            leftOut.addObject()
                    .put("reason", reason.label())
                    .put("meaning", reason.meaning())
                    .put("requests", status.getLeftOut().getOrDefault(reason.label(), 0L));
        }
        return json;
    }

    private static ObjectNode plan(Cycle cycle, Instant now) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("version", cycle.getHeader().getVersion())
                .put("algorithm", cycle.getHeader().getAlgorithm())
                .put("ageSeconds", age(cycle.getHeader().getEffectiveAt(), now))
                .put("bitsPerSecond", cycle.getChannel().getBitsPerSecond())
                .put("objects", cycle.getObjects().size())
                .put("pages", cycle.getPages().size());
    }

    private static long age(Instant then, Instant now) {
        return Math.max(0, Duration.between(then, now).toSeconds());
    }
}
