package io.roundcast.cli.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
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
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What each path of the service answers. */
final class Routes implements Function<URI, Reply> {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";
    private static final Pattern AREA = Pattern.compile("/api/areas/([^/]+)/?(.*)");

    private final Facts facts;
    private final AreaRoutes areaRoutes;
    private final PrometheusMeterRegistry meters;
    private final BooleanSupplier ready;

    Routes(Facts facts, AreaRoutes areaRoutes, PrometheusMeterRegistry meters, BooleanSupplier ready) {
        this.facts = facts;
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
            case "/api/areas" ->
                whenCurrent(() ->
                        eachArea(each -> AvroJson.toJson(facts.snapshot(each).status())));
            case "/api/area-names" -> eachArea(each -> JsonNodeFactory.instance.textNode(each.name()));
            default -> PageFiles.at(path).orElseGet(Routes::noRoute);
        };
    }

    private static Reply health(boolean up) {
        return Reply.json(up ? 200 : 503, JsonNodeFactory.instance.objectNode().put("status", up ? "up" : "down"));
    }

    private Reply eachArea(Function<Area, JsonNode> json) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        facts.areas().stream().map(json).forEach(all::add);
        return Reply.json(200, all);
    }

    private Reply area(String name, String route, Query query) {
        Optional<Area> area =
                facts.areas().stream().filter(each -> each.name().equals(name)).findFirst();
        return area.isEmpty()
                ? Reply.error(404, "no such area; /api/area-names lists them")
                : whenCurrent(() -> areaRoutes.answer(area.get(), route, query).orElseGet(Routes::noRoute));
    }

    private Reply whenCurrent(Supplier<Reply> reply) {
        return facts.isCurrent() ? reply.get() : Reply.error(503, "the service is starting; try again in a moment");
    }

    private static Reply noRoute() {
        return Reply.error(404, "no such route; try /, /api/areas, /metrics or /health/ready");
    }
}
