package io.roundcast.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.Topic;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the routes, metrics and topics of a running service to those of every release. */
class ReleasedServiceTest {
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");
    private static final Set<String> CONFIGURED_LABELS = Set.of("area", "cache", "resource");

    /** A new route gets a line here. The refusal of a bad value shows that its parameter is still read. */
    private static final List<String> REQUESTS = """
            /
            /health/live
            /health/ready
            /metrics
            /none
            /api/area-names
            /api/areas
            /api/areas/none
            /api/areas/default
            /api/areas/default/cycle
            /api/areas/default/periodic-schedule
            /api/areas/default/overview
            /api/areas/default/history
            /api/areas/default/history?span=minutes
            /api/areas/default/history?span=day
            /api/areas/default/history?span=bad
            /api/areas/default/timeline
            /api/areas/default/timeline?from=0&seconds=60&name=/1.html
            /api/areas/default/timeline?from=bad
            /api/areas/default/timeline?seconds=bad
            /api/areas/default/why
            /api/areas/default/why?name=/1.html
            /api/areas/default/why?name=/none.html&here=true
            /api/areas/default/exports
            /api/areas/default/objects.csv
            /api/areas/default/cycle.csv
            /api/areas/default/object-manifest.json
            /api/areas/default/object-manifest.json?baseUrl=http://a.example
            /api/areas/default/transfers
            /api/areas/samples/transfers
            /api/areas/samples/admissions
            /api/areas/samples/placements
            /api/areas/samples/selections
            /api/areas/samples/helper-channels
            /api/areas/samples/slot-tables
            /api/areas/samples/excerpt?of=transfers
            /api/areas/samples/excerpt?of=admissions
            /api/areas/samples/excerpt?of=placements
            /api/areas/samples/excerpt?of=selections
            /api/areas/samples/excerpt?of=helper-channels
            /api/areas/samples/excerpt?of=slot-tables
            /api/areas/samples/caches/cache/prefetch.txt
            /api/areas/samples/caches/cache/prefetch.txt?baseUrl=bad
            /api/areas/samples/caches/cache/evict.txt
            /api/areas/samples/caches/cache/holdings.csv
            """.lines().toList();

    private static final Set<String> ROUTES = new TreeSet<>();
    private static final Set<String> METRICS = new TreeSet<>();
    private static SampleService service;

    /** All is read at once, since the placement planner replaces its sample plan at its next periodic review. */
    @BeforeAll
    static void read(@TempDir Path folder) throws Exception {
        service = new SampleService(folder);
        service.fill();
        service.get("/metrics").body().lines().forEach(ReleasedServiceTest::addMetric);
        for (String request : REQUESTS) {
            addAnswer(request, service.get(request));
        }
    }

    @AfterAll
    static void stop() {
        if (service != null) {
            service.close();
        }
    }

    @Test
    void everyRouteStillAnswersWithEveryField() throws IOException {
        ReleasedList.named("routes.txt").writeIfAsked(ROUTES).assertKeptBy(ROUTES);
    }

    @Test
    void everyMetricIsStillThereWithItsTypeAndLabels() throws IOException {
        ReleasedList.named("metrics.txt").writeIfAsked(METRICS).assertKeptBy(METRICS);
    }

    @Test
    void everyTopicIsStillCreatedWithItsCleanupPolicy() throws Exception {
        Set<String> today = new TreeSet<>();
        try (Admin admin = Admin.create(service.cluster().clientConfig(Map.of(), Map.of()))) {
            List<ConfigResource> topics = Topic.all().stream()
                    .map(topic -> new ConfigResource(
                            ConfigResource.Type.TOPIC, service.cluster().nameOf(topic)))
                    .toList();
            admin.describeConfigs(topics)
                    .all()
                    .get()
                    .forEach((topic, config) -> today.add(
                            topic.name() + " " + config.get("cleanup.policy").value()));
        }

        ReleasedList.named("topics.txt").writeIfAsked(today).assertKeptBy(today);
    }

    private static void addAnswer(String request, HttpResponse<String> reply) throws IOException {
        String type = reply.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        ROUTES.add(request + " answers " + reply.statusCode() + " " + type);
        // Whether the day's few samples have an outlook depends on the clock. The other span has the same fields.
        if (type.endsWith("json") && !request.endsWith("span=day")) {
            ROUTES.addAll(JsonPaths.of(request, new ObjectMapper().readTree(reply.body())));
        } else if (type.equals("text/csv")) {
            String[] columns = reply.body().lines().findFirst().orElse("").split(",", -1);
            for (int at = 0; at < columns.length; at++) {
                ROUTES.add(request + " column " + (at + 1) + " " + columns[at]);
            }
        }
    }

    /** The JVM's own meters are passed over, because they differ from one platform to the next. */
    private static void addMetric(String line) {
        if (line.startsWith("# TYPE roundcast_")) {
            METRICS.add(line.substring("# TYPE ".length()).replace(" ", " is a "));
        } else if (line.startsWith("roundcast_")) {
            String name = line.replaceFirst("[{ ].*", "");
            for (Matcher label = LABEL.matcher(line); label.find(); ) {
                METRICS.add(
                        name + " has " + (CONFIGURED_LABELS.contains(label.group(1)) ? label.group(1) : label.group()));
            }
        }
    }
}
