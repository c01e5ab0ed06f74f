package io.roundcast.perf.faults;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.schemas.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * How a fact, which is an id with a number, is told to each pipeline, and how the pipeline's plan shows it. The
 * entities are chosen so that a plan lists every one of them whatever its solver decides.
 */
enum FactPipeline {
    CONTACTS(Topic.CONTACTS, Topic.TRANSFERS) {
        @Override
        List<String> statement(String id, long value) {
            return List.of("""
                    "window": {"id": "%1$s", "station": "%1$s-%2$d", "client": "bus", "bitsPerSecond": 1000,
                      "from": "2100-01-01T00:00:00Z", "to": "2100-01-01T00:10:00Z"}
                    """.formatted(id, value), """
                    "delivery": {"id": "%s", "client": "ship", "bytes": 1000, "weight": %d}
                    """.formatted(id, value));
        }

        @Override
        List<String> withdrawal(String id) {
            return List.of(field("cancelWindow", id), field("cancelDelivery", id));
        }

        @Override
        List<String> expected(Map<String, Long> facts) {
            return lines(
                    Stream.of(facts.size() + " windows"),
                    each(facts, (id, value) -> "station " + id + "-" + value),
                    each(facts, (id, value) -> "delivery " + id + " " + value));
        }

        @Override
        List<String> shown(JsonNode plan) {
            return lines(
                    Stream.of(plan.path("windows").asLong() + " windows"),
                    each(plan.path("stations"), it -> "station " + text(it, "station")),
                    each(plan.path("transfers"), it -> "transfer " + text(it, "delivery")),
                    each(
                            plan.path("unplaced"),
                            it -> "delivery " + text(it, "delivery") + " "
                                    + it.path("weight").asLong()));
        }
    },

    ADMISSION(Topic.DEMANDS, Topic.ADMISSIONS) {
        @Override
        List<String> statement(String id, long value) {
            return List.of("""
                    "task": "%s", "declare": {"profit": %d, "demand": {"link": {"constant": 100}}}
                    """.formatted(id, value));
        }

        @Override
        List<String> withdrawal(String id) {
            return List.of(field("task", id) + ", \"end\": true");
        }

        @Override
        List<String> expected(Map<String, Long> facts) {
            return lines(each(facts, (id, value) -> "task " + id + " " + value + " fits"));
        }

        @Override
        List<String> shown(JsonNode plan) {
            return lines(each(
                            plan.path("decisions"),
                            it -> "task " + text(it, "task") + " "
                                    + it.path("profit").asLong() + " " + text(it, "reason"))
                    .filter(line -> !line.endsWith(" ended")));
        }
    },

    PLACEMENT(Topic.CACHES, Topic.PLACEMENTS) {
        @Override
        List<String> statement(String id, long value) {
            return List.of("\"cache\": {\"id\": \"%s\", \"storageBytes\": %d}".formatted(id, value));
        }

        @Override
        List<String> withdrawal(String id) {
            return List.of("\"cache\": {\"id\": \"%s\", \"online\": false}".formatted(id));
        }

        @Override
        List<String> expected(Map<String, Long> facts) {
            return lines(each(facts, (id, value) -> "cache " + id + " " + value));
        }

        @Override
        List<String> shown(JsonNode plan) {
            return lines(each(
                    plan.path("caches"),
                    it -> "cache " + text(it, "cache") + " "
                            + it.path("storageBytes").asLong()));
        }
    },

    /** A plan never names listeners, so the sum of their weights stands for them. */
    INTERESTS(Topic.INTERESTS, Topic.SELECTIONS) {
        @Override
        List<String> statement(String id, long value) {
            return List.of(
                    "\"listener\": {\"id\": \"%s\", \"at\": [0.%d], \"weight\": %2$d}".formatted(id, value),
                    "\"item\": {\"id\": \"%s\", \"at\": [0.%d]}".formatted(id, value));
        }

        @Override
        List<String> withdrawal(String id) {
            return List.of(field("removeListener", id), itemWithdrawal(id));
        }

        @Override
        List<String> expected(Map<String, Long> facts) {
            long weight = facts.values().stream().mapToLong(Long::longValue).sum();
            return lines(Stream.of(facts.size() + " listeners", facts.size() + " items", "weight " + weight));
        }

        @Override
        List<String> shown(JsonNode plan) {
            return lines(Stream.of(
                    plan.path("listeners").asLong() + " listeners",
                    plan.path("items").asLong() + " items",
                    "weight " + plan.path("weight").asLong()));
        }
    },

    HELPERS(Topic.DEVICES, Topic.HELPER_CHANNELS) {
        @Override
        List<String> statement(String id, long value) {
            return List.of("\"device\": \"%1$s\", \"subscribes\": [\"%1$s-%2$d\"]".formatted(id, value));
        }

        @Override
        List<String> withdrawal(String id) {
            return List.of(field("device", id) + ", \"left\": true");
        }

        @Override
        List<String> expected(Map<String, Long> facts) {
            return lines(
                    Stream.of(facts.size() + " devices"), each(facts, (id, value) -> "channel " + id + "-" + value));
        }

        @Override
        List<String> shown(JsonNode plan) {
            return lines(
                    Stream.of(plan.path("population").asLong() + " devices"),
                    each(plan.path("channels"), it -> "channel " + text(it, "channel")));
        }
    },

    /** A table names a node's parent, and a reading, only where they have no way to the sink. */
    GATHER(Topic.SENSORS, Topic.SLOT_TABLES) {
        @Override
        List<String> statement(String id, long value) {
            return List.of(
                    "\"node\": {\"id\": \"%s\", \"parent\": \"relay-%d\"}".formatted(id, value),
                    "\"reading\": {\"id\": \"%1$s\", \"node\": \"%1$s\", \"dataClass\": \"soil\"}".formatted(id));
        }

        @Override
        List<String> withdrawal(String id) {
            return List.of(field("removeNode", id), field("removeReading", id));
        }

        @Override
        List<String> expected(Map<String, Long> facts) {
            return lines(
                    Stream.of(facts.size() + " readings"),
                    each(facts, (id, value) -> "node " + id + " " + value),
                    each(facts, (id, value) -> "reading " + id));
        }

        @Override
        List<String> shown(JsonNode plan) {
            return lines(
                    Stream.of(plan.path("readings").asLong() + " readings"),
                    each(
                            plan.path("unreached"),
                            it -> "node " + text(it, "node") + " "
                                    + text(it, "detail").replaceAll(".*relay-(\\d+).*", "$1")),
                    each(plan.path("unserved"), it -> "reading " + it.asText()));
        }
    };

    /** The keys of an area's YAML under which every pipeline is on, and reviews each second. */
    static final String SETTINGS = """
            contacts: {replan: 1s}, admission: {replan: 1s}, interests: {dimensions: 1, radius: 0.1, picks: 2, period: 1s}, \
            helpers: {sourceEvery: 6h, spare: 0, replan: 1s}, gather: {sink: mast, classes: {soil: 60}, periodic: true, replan: 1s}\
            """;

    @SuppressWarnings("ImmutableEnumChecker") // a record of immutable parts
    private final Topic<?> events;

    private final String route;

    FactPipeline(Topic<?> events, Topic<?> plans) {
        this.events = events;
        this.route = plans.name();
    }

    Topic<?> events() {
        return events;
    }

    /** Of its plan, under an area's path. */
    String route() {
        return route;
    }

    /** The events that state or change a fact, each as the JSON fields beside its time and area. */
    abstract List<String> statement(String id, long value);

    abstract List<String> withdrawal(String id);

    /** What {@link #shown} must give where exactly these facts stand. */
    abstract List<String> expected(Map<String, Long> facts);

    /** What a plan shows of the facts, as sorted lines. */
    abstract List<String> shown(JsonNode plan);

    static String itemWithdrawal(String id) {
        return field("removeItem", id);
    }

    private static String field(String name, String text) {
        return "\"" + name + "\": \"" + text + "\"";
    }

    private static String text(JsonNode entry, String name) {
        return entry.path(name).asText();
    }

    private static Stream<String> each(Map<String, Long> facts, BiFunction<String, Long, String> line) {
        return facts.entrySet().stream().map(fact -> line.apply(fact.getKey(), fact.getValue()));
    }

    private static Stream<String> each(JsonNode array, Function<JsonNode, String> line) {
        return StreamSupport.stream(array.spliterator(), false).map(line);
    }

    @SafeVarargs
    private static List<String> lines(Stream<String>... parts) {
        List<String> lines = new ArrayList<>();
        for (Stream<String> part : parts) {
            part.forEach(lines::add);
        }
        return lines.stream().sorted().toList();
    }
}
