package io.roundcast.cli.status.plans;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.roundcast.connectors.export.CacheLists;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheUse;
import io.roundcast.schemas.avro.GroupAccount;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.ReplicaBill;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.placement.PlacementSettings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One area's placements. Events can add caches, so only the configured ones are labels. */
final class PlacementsKind implements PlanKind<Placement> {
    private static final int CACHES_SHOWN = 40;
    private static final int ROWS_SHOWN = 10;

    private final Set<String> configured;
    private volatile @Nullable CacheLists lists;
    private @Nullable JsonNode lastChange;

    PlacementsKind(Area area) {
        configured = PlacementSettings.of(area).caches().keySet();
    }

    @Override
    public Topic<Placement> topic() {
        return Topic.PLACEMENTS;
    }

    /** Many versions only renew the figures, and the page would seldom catch one that moves something. */
    @Override
    public void remember(Placement plan) {
        lists = lists().map(old -> old.next(plan)).orElseGet(() -> CacheLists.of(plan));
        if (!plan.getAdd().isEmpty() || !plan.getEvict().isEmpty()) {
            Excerpt change = new Excerpt(plan);
            change.keepOnly(Set.of("add", "evict"), ROWS_SHOWN);
            lastChange = change.toJson().retain("header", "addedBytes", "add", "evict", "totals");
        }
    }

    Optional<CacheLists> lists() {
        return Optional.ofNullable(lists);
    }

    @Override
    public void measure(Area area, Placement plan, Readings readings) {
        readings.add("placement.hit.ratio", "The share of requests that caches should serve", plan.getHitRatio());
        readings.add(
                "placement.caches", "Caches that are online", plan.getCaches().size());
        readings.add("placement.storage.bytes", "What they can hold", sum(plan, CacheUse::getStorageBytes));
        readings.add("placement.used.bytes", "What they are to hold", sum(plan, CacheUse::getUsedBytes));
        readings.add("placement.added.bytes", "The backhaul that the standing version takes", plan.getAddedBytes());
        readings.add("placement.pending.bytes", "What the budget has put off", plan.getPendingBytes());
        readings.add("placement.problem", "1 while the placement names a problem", plan.getProblem() == null ? 0 : 1);
        Set<String> away = Set.copyOf(away(plan));
        configured.forEach(cache -> readings.labelled("cache", cache)
                .add("cache.online", "0 for a configured cache that has gone away", away.contains(cache) ? 0 : 1));
        plan.getCaches().stream()
                .filter(use -> configured.contains(use.getCache()))
                .forEach(use -> measure(use, readings.labelled("cache", use.getCache())));
        if (plan.getBill() != null) {
            measure(plan.getBill(), readings);
            readings.add(
                    "replicas.open",
                    "Replicas that are open",
                    plan.getReplicas().size());
        }
    }

    private static void measure(CacheUse use, Readings readings) {
        readings.add("cache.storage.bytes", "What the cache can hold", use.getStorageBytes());
        readings.add("cache.used.bytes", "What it is to hold", use.getUsedBytes());
        readings.add("cache.load.ratio", "The share of its bandwidth that the routes take", use.getLoad());
    }

    private static void measure(ReplicaBill bill, Readings readings) {
        Map.of("storage", bill.getStorage(), "updates", bill.getUpdates(), "delivery", bill.getDelivery())
                .forEach((part, cost) ->
                        readings.labelled("part", part).add("replicas.bill", "This period's cost so far", cost));
        readings.add("replicas.requests", "Requests in this billing period", bill.getRequests());
        readings.add("replicas.violations", "Those that were served from out of reach", bill.getViolations());
    }

    /** The busiest caches, the most valuable holdings, and the groups that fare worst. */
    @Override
    public void trim(Placement plan, Excerpt excerpt) {
        excerpt.keepOnly(Set.of("holdings"), ROWS_SHOWN);
        excerpt.keep(
                "caches",
                plan.getCaches().stream()
                        .sorted(Comparator.comparingDouble(
                                        (CacheUse use) -> Objects.requireNonNullElse(use.getLoad(), 0.0))
                                .thenComparingLong(CacheUse::getUsedBytes)
                                .reversed())
                        .limit(CACHES_SHOWN)
                        .sorted(Comparator.comparing(CacheUse::getCache)));
        excerpt.keep("replicas", plan.getReplicas().stream().limit(CACHES_SHOWN));
        excerpt.keep(
                "accounts",
                plan.getAccounts().stream()
                        .sorted(Comparator.comparingLong(GroupAccount::getViolations)
                                .reversed())
                        .limit(ROWS_SHOWN));
        List<String> away = away(plan);
        excerpt.addCounts(
                "sums",
                Map.of(
                        "storageBytes", (long) sum(plan, CacheUse::getStorageBytes),
                        "usedBytes", (long) sum(plan, CacheUse::getUsedBytes),
                        "away", (long) away.size()));
        ArrayNode names = JsonNodeFactory.instance.arrayNode();
        away.stream().limit(ROWS_SHOWN).forEach(names::add);
        excerpt.add("away", names);
        excerpt.add("lastChange", lastChange);
    }

    private List<String> away(Placement plan) {
        Set<String> online = plan.getCaches().stream().map(CacheUse::getCache).collect(Collectors.toSet());
        return configured.stream().filter(cache -> !online.contains(cache)).toList();
    }

    /** As a double, since the largest caches that events may state pass a long together. */
    private static double sum(Placement plan, ToLongFunction<CacheUse> bytes) {
        return plan.getCaches().stream().mapToLong(bytes).asDoubleStream().sum();
    }
}
