package io.roundcast.cli.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.roundcast.cli.http.Query;
import io.roundcast.cli.http.Reply;
import io.roundcast.cli.status.AreaRoutes;
import io.roundcast.cli.status.Facts;
import io.roundcast.cli.status.PageFiles;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.carousel.Area;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What each path of the service answers. */
final class Routes implements Function<URI, Reply> {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";
    private static final Pattern AREA = Pattern.compile("/api/areas/([^/]+)/?(.*)");

    private final Facts facts;
    private final Map<String, Area> areas;
    private final AreaRoutes areaRoutes;
    private final PrometheusMeterRegistry meters;
    private final BooleanSupplier ready;

    Routes(Facts facts, AreaRoutes areaRoutes, PrometheusMeterRegistry meters, BooleanSupplier ready) {
        this.facts = facts;
        this.areas = facts.areas().stream().collect(Collectors.toMap(Area::name, area -> area));
        this.areaRoutes = areaRoutes;
        this.meters = meters;
        this.ready = ready;
    }

    @Override
    public Reply apply(URI uri) {
        String path = Objects.requireNonNullElse(uri.getPath(), "");
        Matcher area = AREA.matcher(path);
        if (area.matches()) {
            return area(area.group(1), area.group(2), new Query(uri));
        }
        return switch (path) {
            case "/health/live" -> health(true);
            case "/health/ready" -> health(ready.getAsBoolean());
            case "/metrics" -> new Reply(200, PROMETHEUS_TEXT, meters.scrape());
            case "/api/areas" -> whenCurrent(() -> eachArea(each -> AvroJson.toJson(facts.status(each))));
            case "/api/area-names" -> eachArea(each -> JsonNodeFactory.instance.textNode(each.name()));
            default -> PageFiles.at(path).orElseGet(Routes::noRoute);
        };
    }

    private static Reply health(boolean up) {
        return Reply.json(up ? 200 : 503, JsonNodeFactory.instance.objectNode().put("status", up ? "up" : "down"));
    }

    private Reply eachArea(Function<Area, JsonNode> json) {
        return Reply.jsonArray(facts.areas().stream().map(json));
    }

    private Reply area(String name, String route, Query query) {
        Area area = areas.get(name);
        return area == null
                ? Reply.error(404, "no such area; /api/area-names lists them")
                : whenCurrent(() -> areaRoutes.answer(area, route, query).orElseGet(Routes::noRoute));
    }

    private Reply whenCurrent(Supplier<Reply> reply) {
        return facts.isCurrent() ? reply.get() : Reply.error(503, "the service is starting; try again in a moment");
    }

    private static Reply noRoute() {
        return Reply.error(404, "no such route; try /, /api/areas, /metrics or /health/ready");
    }
}
