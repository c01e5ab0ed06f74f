package io.roundcast.perf.faults;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.perf.cluster.Http;
import io.roundcast.perf.cluster.Instance;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Violation;
import io.roundcast.topology.pipeline.PlanPublisher;
import java.io.IOException;
import java.time.Instant;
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
        Instant newer = Instant.now().plus(PlanPublisher.LEAD);
        Map<String, Long> written = site.requests();
        rig.await(() -> Site.SHIFTING.stream()
                .filter(area -> plans.latestCycle(area)
                        .filter(plan -> plan.getEffectiveAt().isAfter(newer))
                        .isEmpty())
                .findFirst()
                .map(area -> area + " has no new plan"));
        awaitEverywhere((area, status) -> Optional.of(status.path("requests").asLong())
                .filter(counted -> counted <= written.getOrDefault(area, 0L))
                .map(counted -> "stands at " + counted + " requests"));
    }

    /** Waits, with the site held, until every instance shows all that was written. */
    void awaitExactCounts() throws Exception {
        Map<String, Long> written = site.requests();
        awaitEverywhere((area, status) -> Optional.of(status.path("requests").asLong())
                .filter(counted -> counted < written.getOrDefault(area, 0L))
                .map(counted -> "has " + counted + " of " + written.get(area) + " requests"));
    }

    /** Waits, with the site held, until every request has been reviewed, and then requires each page's views. */
    void awaitExactViews() throws Exception {
        awaitEverywhere((area, status) -> {
            if (status.path("reviewedRequests").asLong()
                    != status.path("requests").asLong()) {
                return Optional.of("has requests that no review has seen");
            }
            if (area.equals(Site.STEADY)) {
                Map<String, Long> views = new TreeMap<>();
                status.path("topPages")
                        .forEach(page -> views.put(
                                page.path("name").asText(),
                                Math.round(page.path("views").asDouble())));
                Violation.unless(
                        views.equals(site.steadyViews()), "the views are " + views + ", not " + site.steadyViews());
            }
            return Optional.empty();
        });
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
        rig.await(() -> {
            for (Instance instance : rig.instances()) {
                Optional<String> lack = lackOf(instance, check);
                if (lack.isPresent()) {
                    return lack;
                }
            }
            return Optional.empty();
        });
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
