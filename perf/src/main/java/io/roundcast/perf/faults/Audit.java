package io.roundcast.perf.faults;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.perf.cluster.Http;
import io.roundcast.perf.cluster.Instance;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Violation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Holds what the instances' routes say against what was written, and against what they said before. */
final class Audit {
    /** What a route says of an area. */
    private record Figures(long requests, long planVersion) {}

    private interface AreaCheck {
        Optional<String> lack(String area, JsonNode status);
    }

    /** Far less than one view, and far more than rounding. */
    private static final double MAX_VIEW_ERROR = 0.05;

    private final Rig rig;
    private final Site site;
    private final PlanLedger plans;
    private final Map<String, Figures> lastSaid = new HashMap<>();

    Audit(Rig rig, Site site, PlanLedger plans) {
        this.rig = rig;
        this.site = site;
        this.plans = plans;
    }

    /** Waits, under load, until every instance is ready and shows newer requests, and every area has a newer plan. */
    void awaitProgress() throws Exception {
        rig.await(progress());
    }

    /**
     * What {@link #awaitProgress} waits for. It trusts no instance's clock: a plan is newer if it follows the one that
     * stood when a request from after this call had been counted.
     */
    Rig.Condition progress() {
        Map<String, Long> written = site.requests();
        Map<String, Long> oldVersions = new HashMap<>();
        return everywhere((area, status) -> {
            long counted = status.path("requests").asLong();
            if (counted <= written.getOrDefault(area, 0L)) {
                return Optional.of("stands at " + counted + " requests");
            }
            long old = oldVersions.computeIfAbsent(
                    area, first -> status.path("planVersion").asLong());
            return !Site.SHIFTING.contains(area)
                            || plans.latestCycle(area)
                                    .filter(plan -> plan.getVersion() > old)
                                    .isPresent()
                    ? Optional.empty()
                    : Optional.of("has no plan after version " + old);
        });
    }

    /** Lets counts and versions go on from wherever a reported rollback has left them. */
    void allowStepBack() {
        lastSaid.clear();
    }

    /** Waits, with the site held, until every instance shows all that was written. */
    void awaitExactCounts() throws Exception {
        Map<String, Long> written = site.requests();
        awaitEverywhere((area, status) -> Optional.of(status.path("requests").asLong())
                .filter(counted -> counted < written.getOrDefault(area, 0L))
                .map(counted -> "has " + counted + " of " + written.get(area) + " requests"));
    }

    /** Waits, with the site held, until a review has seen all the steady area's requests, and requires each page's views. */
    void awaitExactViews() throws Exception {
        Map<String, Long> written = site.requests();
        Map<String, Double> expected = site.steadyViews();
        awaitEverywhere((area, status) -> {
            if (!area.equals(Site.STEADY)) {
                return Optional.empty();
            }
            if (status.path("reviewedRequests").asLong() != written.getOrDefault(area, 0L)) {
                return Optional.of("has requests that no review has seen");
            }
            requireViews(status, expected);
            return Optional.empty();
        });
    }

    static void requireViews(JsonNode status, Map<String, Double> expected) {
        Map<String, Double> views = new TreeMap<>();
        status.path("topPages")
                .forEach(page ->
                        views.put(page.path("name").asText(), page.path("views").asDouble()));
        Violation.unless(
                views.size() == expected.size()
                        && expected.entrySet().stream()
                                .allMatch(page -> Math.abs(views.getOrDefault(page.getKey(), 0.0) - page.getValue())
                                        < MAX_VIEW_ERROR),
                "the views are " + views + ", not " + expected);
    }

    /** Waits, with the facts held, until each pipeline's plan on every instance shows these facts and no others. */
    void awaitExactFacts(Map<String, Long> facts) throws Exception {
        for (FactPipeline pipeline : FactPipeline.values()) {
            List<String> expected = pipeline.expected(facts);
            for (Instance instance : rig.instances()) {
                String place = pipeline.route() + " on " + instance;
                rig.await(() -> {
                    Http.Answer plan = instance.routes().get("/api/areas/" + Site.STEADY + "/" + pipeline.route());
                    if (!plan.isOk()) {
                        return Optional.of(place + " answers " + plan);
                    }
                    List<String> shown = pipeline.shown(plan.json());
                    return shown.equals(expected)
                            ? Optional.empty()
                            : Optional.of(place + " lacks " + beyond(expected, shown) + " and wrongly shows "
                                    + beyond(shown, expected));
                });
            }
        }
    }

    /** Waits until every instance shows an area with, or without, a problem. */
    void awaitProblem(String troubled, boolean present) throws Exception {
        awaitEverywhere((area, status) -> area.equals(troubled) && status.hasNonNull("problem") != present
                ? Optional.of("has the problem " + status.path("problem"))
                : Optional.empty());
    }

    /** Waits until the transmitter reports that it airs this version or a later one. */
    void awaitOnAir(long version) throws Exception {
        Instance any = rig.instances().get(0);
        rig.await(
                "the transmitter does not air version " + version,
                () -> any.metrics().of("airing_plan_version", "area", Site.AIRED) >= version);
    }

    private void awaitEverywhere(AreaCheck check) throws Exception {
        rig.await(everywhere(check));
    }

    private static List<String> beyond(List<String> lines, List<String> others) {
        List<String> rest = new ArrayList<>(lines);
        others.forEach(rest::remove);
        return rest;
    }

    private Rig.Condition everywhere(AreaCheck check) {
        return () -> {
            for (Instance instance : rig.instances()) {
                Optional<String> lack = lackOf(instance, check);
                if (lack.isPresent()) {
                    return lack;
                }
            }
            return Optional.empty();
        };
    }

    private Optional<String> lackOf(Instance instance, AreaCheck check) throws IOException, InterruptedException {
        boolean ready = instance.isReady();
        Http.Answer areas = instance.routes().get("/api/areas");
        Violation.unless(areas.isOk() || !ready, instance + " says that it is ready, but answers " + areas);
        List<String> lacks = new ArrayList<>(ready ? List.of() : List.of(instance + " is not ready"));
        if (areas.isOk()) {
            JsonNode statuses = areas.json();
            Violation.unless(
                    statuses.size() == site.requests().size(), instance + " lists " + statuses.size() + " areas");
            for (JsonNode status : statuses) {
                String area = status.path("area").asText();
                String place = area + " on " + instance;
                requirePossible(
                        place,
                        area,
                        new Figures(
                                status.path("requests").asLong(),
                                status.path("planVersion").asLong()));
                check.lack(area, status).ifPresent(lack -> lacks.add(place + " " + lack));
            }
        }
        return lacks.stream().findFirst();
    }

    /** No count is ever above what was written, and no instance goes back, not even over a restart. */
    private void requirePossible(String place, String area, Figures now) {
        long written = site.requests().getOrDefault(area, 0L);
        Violation.unless(
                now.requests <= written, place + " has " + now.requests + " requests of " + written + " written");
        Figures before = Objects.requireNonNullElse(lastSaid.put(place, now), now);
        Violation.unless(
                now.requests >= before.requests && now.planVersion >= before.planVersion,
                place + " went back from " + before + " to " + now);
    }
}
