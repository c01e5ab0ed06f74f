package io.roundcast.cli.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.roundcast.cli.http.Peers;
import io.roundcast.cli.http.WebServer;
import io.roundcast.cli.status.AreaRoutes;
import io.roundcast.cli.status.History;
import io.roundcast.cli.status.SampleSite;
import io.roundcast.cli.status.plans.SamplePlacement;
import io.roundcast.cli.status.plans.StandingPlans;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.avro.TransferSchedule;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String MANIFEST = "/api/areas/default/object-manifest.json";

    @TempDir
    Path folder;

    private SampleSite site;
    private WebServer server;

    @BeforeEach
    void serveTwoAreas() throws IOException {
        serve("areas: {north: }");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void serve(String moreSettings) throws IOException {
        site = new SampleSite(folder, "http: {port: 0}\n" + SampleSite.SETTINGS + moreSettings);
        if (server != null) {
            server.close();
        }
        server = serverOf(site);
    }

    private static WebServer serverOf(SampleSite site) throws IOException {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        StandingPlans plans = new StandingPlans(site.areas(), meters);
        PlanHeader header = new PlanHeader("default", 1L, Instant.EPOCH, "default", 0.0, null, 0, 1);
        plans.post(new TransferSchedule(header, 3, 0, 0.0, List.of(), List.of(), List.of()));
        plans.post(SamplePlacement.of("default", 1, 2, 3));
        plans.markCurrent();
        AreaRoutes areaRoutes = new AreaRoutes(site, new History(site, meters), plans, site.configuration.exports());
        return new WebServer(site.configuration.http(), new Routes(site, areaRoutes, meters, () -> true));
    }

    private HttpResponse<String> get(String path) throws Exception {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(server.url() + path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    private JsonNode json(String path) throws Exception {
        return new ObjectMapper().readTree(get(path).body());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /                                                           | 200 | text/html | <title>Roundcast
            /page/views/why.js                                          | 200 | text/javascript | export default
            /page/style.css                                             | 200 | text/css | prefers-color-scheme
            /page/../Names.class                                        | 404 | application/json | no such route
            /page/none.js                                               | 404 | application/json | no such route
            /api/area-names                                             | 200 | application/json | ["default","north"]
            /api/areas                                                  | 200 | application/json | "area":"north"
            /api/areas/default                                          | 200 | application/json | "requests":2000
            /api/areas/default/cycle                                    | 200 | application/json | "runs":[
            /api/areas/default/timeline?from=1.5&seconds=3              | 200 | application/json | "fromSeconds":1.5,
            /api/areas/default/timeline?seconds=NaN                     | 400 | application/json | seconds: expected a number
            /api/areas/default/history?span=day                         | 200 | application/json | "samples":[]
            /api/areas/default/history?span=year                        | 400 | application/json | span: expected minutes or day
            /api/areas/default/why?name=/%3Cscript%3Ealert(1)%3C/script%3E.html | 200 | application/json | "onAir":true,"reason":"share-and-size"
            /api/areas/default/why                                      | 400 | application/json | name: a value is missing
            /api/areas/default/exports                                  | 200 | application/json | {"file":"cycle.csv","problem":null}
            /api/areas/default/objects.csv                              | 200 | text/csv | "/alerts.json",4000,3,
            /api/areas/default/cycle.csv                                | 200 | text/csv | start_slot,
            /api/areas/default/object-manifest.json                     | 409 | application/json | set exports.baseUrl
            /api/areas/default/object-manifest.json?baseUrl=http://a.example | 200 | application/3gpp-mbs-object-manifest+json | "http://a.example/site.css"
            /api/areas/default/object-manifest.json?baseUrl=a.example   | 400 | application/json | baseUrl: expected an http
            /api/areas/default/transfers                                | 200 | application/json | "windows":3
            /api/areas/default/admissions                               | 404 | application/json | no plan on admissions yet
            /api/areas/default/excerpt?of=transfers                     | 200 | application/json | "totals":{"transfers":0
            /api/areas/north/excerpt?of=transfers                       | 200 | application/json | "plan":null
            /api/areas/default/excerpt?of=cycles                        | 400 | application/json | of: expected one of transfers, admissions
            /api/areas/default/placements                               | 200 | application/json | "planner":"caching"
            /api/areas/default/caches/edge-1/prefetch.txt?baseUrl=http://a.example | 200 | text/plain | http://a.example/1.html
            /api/areas/default/caches/edge-1/holdings.csv               | 200 | text/csv | "/1.html","/1.html",10,,
            /api/areas/default/caches/edge-1/none.txt                   | 404 | application/json | no such route
            /api/areas/default/caches/edge-9/evict.txt                  | 404 | application/json | no such cache
            /api/areas/north/caches/edge-1/evict.txt                    | 404 | application/json | no plan on placements yet
            /api/areas/default/none                                     | 404 | application/json | no such route
            /api/areas/north/overview                                   | 200 | application/json | "plan":null
            /api/areas/north/timeline                                   | 404 | application/json | no plan yet
            /api/areas/north/objects.csv                                | 404 | application/json | no plan yet
            /api/areas/south/overview                                   | 404 | application/json | no such area
            """)
    void eachRouteAnswers(String path, int status, String type, String words) throws Exception {
        HttpResponse<String> reply = get(path);

        assertThat(reply.statusCode()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        assertThat(reply.body()).contains(words);
    }

    @Test
    void thePageIsServedUnderAStrictPolicyWhileTheServiceStarts() throws Exception {
        site.current = false;

        assertThat(get("/").headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe");
        assertThat(get("/api/area-names").statusCode()).isEqualTo(200);
        assertThat(get("/api/areas/default/overview").statusCode()).isEqualTo(503);
    }

    @Test
    void everyFileOfThePageHasARoute() throws Exception {
        Path root = Path.of("src/main/resources/io/roundcast/cli/status");
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(each -> Files.isRegularFile(each) && !each.endsWith("index.html"))
                    .toList()) {
                assertThat(get("/" + root.toUri().relativize(file.toUri())).body())
                        .isEqualTo(Files.readString(file));
            }
        }
    }

    @Test
    void theOverviewHasReadableNamesTheProblemAndTheTransmittersLastReport() throws Exception {
        site.status.setProblem("too many pins");
        site.airing = Optional.of(AiringReport.newBuilder()
                .setTransmitter("mast")
                .setTime(Instant.now().minusSeconds(90))
                .setPlanVersion(6)
                .setFindings(List.of())
                .build());

        JsonNode overview = json("/api/areas/default/overview");

        assertThat(overview.get("problem").asText()).isEqualTo("too many pins");
        assertThat(overview.at("/plan/version").asInt()).isEqualTo(7);
        assertThat(overview.at("/topPages/1/name").asText()).isEqualTo(SampleSite.SCRIPT);
        assertThat(overview.at("/topPages/1/label").asText()).isEqualTo("/<script>alert(1)</script>.html");
        assertThat(overview.at("/airing/planVersion").asInt()).isEqualTo(6);
        assertThat(overview.at("/airing/ageSeconds").asInt()).isGreaterThanOrEqualTo(90);
        assertThat(overview.get("airing").has("findings")).isFalse();
        assertThat(overview.at("/leftOut/1/requests").asInt()).isEqualTo(40);
    }

    @Test
    void aQuestionIsPassedOnToTheOwnerOnceAndAnsweredHereWhileTheOwnerIsAway() throws Exception {
        String why = "/api/areas/default/why?name=/a%2Bb%26%C3%A9.html";
        SampleSite other = new SampleSite(folder, "http: {port: 0, token: sesame}\n" + SampleSite.SETTINGS);
        other.owner = path -> {
            throw new IllegalStateException("passed on twice");
        };
        site.plannedHere = false;
        try (WebServer owner = serverOf(other)) {
            String address = "127.0.0.1:" + owner.port();
            site.owner = path -> new Peers(Optional.of("wrong")).ask(address, path);
            JsonNode own = json(why);
            assertThat(own.get("reason").asText()).isEqualTo("not-known-here");

            site.owner = path -> new Peers(Optional.of("sesame")).ask(address, path);
            assertThat(json(why).get("reason").asText()).isEqualTo("never-requested");
            assertThat(json(why).get("name")).isEqualTo(own.get("name"));
        }
        assertThat(json(why).get("reason").asText()).isEqualTo("not-known-here");
    }

    @Test
    void theManifestTakesItsHostFromTheSettings() throws Exception {
        serve("  hosts: [www.a.example, a.example]");
        assertThat(json(MANIFEST).findValuesAsText("locator")).contains("https://a.example/site.css");

        serve("  hosts: [a.example]\nexports: {baseUrl: 'http://origin.example/', updateInterval: 3s}");
        assertThat(json(MANIFEST).findValuesAsText("locator")).contains("http://origin.example/site.css");
        assertThat(json(MANIFEST).get("updateInterval").asInt()).isEqualTo(3);

        assertThatThrownBy(() -> serve("exports: {baseUrl: origin}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("site.yaml:8: exports.baseUrl: expected an http or https URL");
    }
}
