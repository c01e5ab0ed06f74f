package io.roundcast.cli.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.config.ExportSettings;
import io.roundcast.cli.http.Query;
import io.roundcast.cli.http.Reply;
import io.roundcast.cli.status.plans.StandingPlans;
import io.roundcast.connectors.export.BaseUrl;
import io.roundcast.connectors.export.CacheExport;
import io.roundcast.connectors.export.CacheLists;
import io.roundcast.connectors.export.CannotExportException;
import io.roundcast.connectors.export.Export;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.placement.PlacementSettings;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routes under {@code /api/areas/{area}/}. */
public final class AreaRoutes {
    private static final Pattern CACHE_FILE = Pattern.compile("caches/([^/]+)/([^/]+)");

    private final Facts facts;
    private final History history;
    private final StandingPlans plans;
    private final ExportSettings exports;

    public AreaRoutes(Facts facts, History history, StandingPlans plans, ExportSettings exports) {
        this.facts = facts;
        this.history = history;
        this.plans = plans;
        this.exports = exports;
    }

    /** Empty where there is no such route. */
    public Optional<Reply> answer(Area area, String route, Query query) {
        return route.isEmpty() ? ok(AvroJson.toJson(facts.status(area))) : answer(facts.snapshot(area), route, query);
    }

    private Optional<Reply> answer(AreaSnapshot now, String route, Query query) {
        Area area = now.area();
        return switch (route) {
            case "cycle" -> fromPlan(now.cycle(), AvroJson::toJson);
            case "periodic-schedule" -> fromPlan(now.periodicSchedule(), AvroJson::toJson);
            case "overview" -> ok(Overview.of(now, facts.outlook(area), Instant.now()));
            case "history" ->
                ok(history.toJson(area, query.read("span", History.Span::named).orElse(History.Span.MINUTES)));
            case "timeline" -> fromPlan(now.cycle(), cycle -> timeline(cycle, query));
            case "why" -> Optional.of(why(now, query));
            case "exports" -> fromPlan(now.cycle(), cycle -> list(exportsOf(area, query), cycle));
            case "excerpt" -> Optional.of(plans.excerpt(now.status(), query, Instant.now()));
            default ->
                plans.whole(now.status(), route)
                        .or(() -> export(now, route, query))
                        .or(() -> cacheExport(area, route, query));
        };
    }

    private Optional<Reply> export(AreaSnapshot now, String file, Query query) {
        return exportsOf(now.area(), query).stream()
                .filter(export -> export.fileName().equals(file))
                .findFirst()
                .map(export -> now.cycle().map(cycle -> render(export, cycle)).orElseGet(AreaRoutes::noPlan));
    }

    private Optional<Reply> cacheExport(Area area, String route, Query query) {
        Matcher path = CACHE_FILE.matcher(route);
        return path.matches()
                ? CacheExport.named(path.group(2))
                        .map(export -> plans.whenCurrent(() -> render(export, area, path.group(1), query)))
                : Optional.empty();
    }

    private Reply render(CacheExport export, Area area, String cache, Query query) {
        CacheLists lists = plans.cacheLists(area.name()).orElse(null);
        if (lists == null) {
            return Reply.error(404, "the area has no plan on placements yet");
        }
        if (!lists.caches().contains(cache)
                && !PlacementSettings.of(area).caches().containsKey(cache)) {
            return Reply.error(404, "no such cache; the route placements lists them");
        }
        return new Reply(
                200,
                export.contentType(),
                export.render(lists, cache, settingsOf(query).baseUrlOf(area)));
    }

    private static JsonNode timeline(Cycle cycle, Query query) {
        return new Timeline(cycle, query.text("name"))
                .toJson(query.number("from").orElse(0.0), query.number("seconds"));
    }

    /** A question that was passed on says {@code here}, so it never goes round, whatever each instance believes. */
    private Reply why(AreaSnapshot now, Query query) {
        String typed = query.text("name")
                .orElseThrow(() -> new BadInputException("name: a value is missing; ask as in why?name=/index.html"));
        Explanation own = new Explainer(now, object -> facts.lookUp(now.area(), object)).explain(typed);
        String path = "/api/areas/" + now.area().name() + "/why?here=true&name="
                + URLEncoder.encode(typed, StandardCharsets.UTF_8);
        Optional<Reply> owners = query.text("here").isPresent() ? Optional.empty() : facts.askOwner(now.area(), path);
        return owners.orElseGet(() -> Reply.json(200, own.toJson()));
    }

    private List<Export> exportsOf(Area area, Query query) {
        return settingsOf(query).exportsOf(area);
    }

    private ExportSettings settingsOf(Query query) {
        return query.read("baseUrl", BaseUrl::parse).map(exports::withBaseUrl).orElse(exports);
    }

    private static JsonNode list(List<Export> exports, Cycle cycle) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        for (Export export : exports) {
            ObjectNode entry = all.addObject().put("file", export.fileName()).putNull("problem");
            try {
                export.render(cycle);
            } catch (CannotExportException refused) {
                entry.put("problem", refused.getMessage());
            }
        }
        return all;
    }

    private static Reply render(Export export, Cycle cycle) {
        try {
            return new Reply(200, export.contentType(), export.render(cycle));
        } catch (CannotExportException refused) {
            return Reply.error(409, String.valueOf(refused.getMessage()));
        }
    }

    private static <T> Optional<Reply> fromPlan(Optional<T> plan, Function<T, JsonNode> json) {
        return plan.isPresent() ? ok(json.apply(plan.get())) : Optional.of(noPlan());
    }

    private static Optional<Reply> ok(JsonNode body) {
        return Optional.of(Reply.json(200, body));
    }

    private static Reply noPlan() {
        return Reply.error(404, "the area has no plan yet");
    }
}
