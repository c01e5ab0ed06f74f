package io.roundcast.cli.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.roundcast.cli.http.Reply;
import io.roundcast.schemas.json.AvroJson;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;

/** What each path of the service answers. */
final class Routes implements Function<URI, Reply> {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";
    private static final Pattern AREA = Pattern.compile("/api/areas/([^/]+)(/[^/]*)?");

    private final Board board;
    private final PrometheusMeterRegistry meters;
    private final BooleanSupplier ready;

    Routes(Board board, PrometheusMeterRegistry meters, BooleanSupplier ready) {
        this.board = board;
        this.meters = meters;
        this.ready = ready;
    }

    @Override
    public Reply apply(URI uri) {
        String path = Objects.requireNonNullElse(uri.getPath(), "");
        return switch (path) {
            case "/health/live" -> health(true);
            case "/health/ready" -> health(ready.getAsBoolean());
            case "/metrics" -> new Reply(200, PROMETHEUS_TEXT, meters.scrape());
            case "/api/areas" -> whenCurrent(this::areas);
            default -> area(AREA.matcher(path));
        };
    }

    private static Reply health(boolean up) {
        return Reply.json(up ? 200 : 503, JsonNodeFactory.instance.objectNode().put("status", up ? "up" : "down"));
    }

    private Reply areas() {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        board.areas().forEach(area -> all.add(AvroJson.toJson(board.status(area.name()))));
        return Reply.json(200, all);
    }

    private Reply area(Matcher path) {
        if (!path.matches()) {
            return noRoute();
        }
        String name = path.group(1);
        if (board.areas().stream().noneMatch(area -> area.name().equals(name))) {
            return Reply.error(404, "no such area; /api/areas lists them");
        }
        return whenCurrent(() -> switch (Objects.requireNonNullElse(path.group(2), "/")) {
            case "/" -> Reply.json(200, AvroJson.toJson(board.status(name)));
            case "/cycle" -> plan(board.cycle(name));
            case "/periodic-schedule" -> plan(board.periodicSchedule(name));
            default -> noRoute();
        });
    }

    private static Reply plan(Optional<? extends SpecificRecord> plan) {
        return plan.map(found -> Reply.json(200, AvroJson.toJson(found)))
                .orElseGet(() -> Reply.error(404, "the area has no plan yet"));
    }

    private Reply whenCurrent(Supplier<Reply> reply) {
        return board.isCurrent() ? reply.get() : Reply.error(503, "the service is starting; try again in a moment");
    }

    private static Reply noRoute() {
        return Reply.error(404, "no such route; try /api/areas, /metrics or /health/ready");
    }
}
