package io.roundcast.cli.replay;

import io.roundcast.cli.config.Quantities;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.History;
import io.roundcast.topology.facts.Rehearsal;
import io.roundcast.topology.placement.Cache;
import io.roundcast.topology.placement.PlacementPipeline;
import io.roundcast.topology.placement.PlacementSettings;
import io.roundcast.topology.placement.Planner;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lives through a log with caches: the service's placements, made from earlier lines only, against LRU caches of the same size. */
final class CacheReplay {
    /**
     * The scores.
     *
     * @param contentBytes the size of all objects in the log
     */
    record Result(int caches, long storageBytes, long contentBytes, int reviews, List<CacheScore> scores) {}

    private static final List<String> ALGORITHMS = List.of("most-popular", "default");
    private static final double USUAL_SHARE = 0.05;

    private final History history;
    private final Area area;
    private final List<History.Hit> requests;
    private final Map<String, Long> sizes = new HashMap<>();
    private final Map<String, Cache> caches = new TreeMap<>();

    /** @param storage the size of one cache, from that of the content; if empty, the area's caches are used where it has any */
    CacheReplay(History history, Area area, Optional<LongUnaryOperator> storage) {
        this.history = history;
        this.area = area;
        this.requests = history.hits();
        requests.forEach(request -> sizes.put(request.object(), request.bytes()));
        sizes.replaceAll((object, bytes) -> area.carousel().bytes().getOrDefault(object, bytes));
        if (storage.isEmpty()) {
            PlacementSettings.of(area)
                    .caches()
                    .forEach((id, cache) -> caches.put(
                            id,
                            new Cache(
                                    id,
                                    cache.storageBytes(),
                                    Double.POSITIVE_INFINITY,
                                    cache.covers(),
                                    cache.position(),
                                    cache.prices())));
        }
        if (caches.isEmpty()) {
            caches.put(
                    "cache",
                    Cache.of(
                            "cache", storage.orElse(shareOfContent(USUAL_SHARE)).applyAsLong(contentBytes())));
        }
    }

    /** Reads {@code 5%} or {@code 2GB}. */
    static LongUnaryOperator storage(String text) {
        if (text.endsWith("%")) {
            return shareOfContent(Quantities.share(text, 0, 1));
        }
        long bytes = Quantities.storage(text);
        return content -> bytes;
    }

    Result run(int mostReviews) {
        List<Integer> reviews = Reviews.among(
                requests,
                History.Hit::timeMillis,
                mostReviews,
                PlacementSettings.of(area).replan());
        History.Past past = history.past();
        List<Planned> planned = ALGORITHMS.stream()
                .map(algorithm -> new Planned(algorithm, past))
                .toList();
        LruCaches lru = new LruCaches();
        CacheScore lruScore = new CacheScore("lru");
        Map<String, List<Cache>> reach = new HashMap<>();
        int reviewed = 0;
        for (int at = 0; at < requests.size(); at++) {
            History.Hit request = requests.get(at);
            if (reviewed < reviews.size() && reviews.get(reviewed) == at) {
                reviewed++;
                past.advanceTo(request.timeMillis());
                planned.parallelStream()
                        .forEach(strategy -> strategy.review(Instant.ofEpochMilli(request.timeMillis())));
            }
            List<Cache> inReach = reach.computeIfAbsent(
                    request.group(),
                    group -> caches.values().stream()
                            .filter(cache -> cache.covers(group))
                            .toList());
            long bytes = sizeOf(request);
            boolean hit = lru.request(inReach, request.object(), bytes);
            if (reviewed > 0) {
                lruScore.request(bytes, hit);
                planned.forEach(strategy -> strategy.request(inReach, request.object(), bytes));
            }
        }
        return new Result(
                caches.size(),
                caches.values().stream().mapToLong(Cache::storageBytes).sum(),
                contentBytes(),
                reviews.size(),
                Stream.concat(Stream.of(lruScore), planned.stream().map(strategy -> strategy.score))
                        .toList());
    }

    /** As far as the log has shown it by then, which is what a placement goes by; failing that, as it shows it later. */
    private long sizeOf(History.Hit request) {
        boolean shown = request.bytes() > 0 && !area.carousel().bytes().containsKey(request.object());
        return shown ? request.bytes() : sizes.getOrDefault(request.object(), 0L);
    }

    private long contentBytes() {
        return sizes.values().stream().mapToLong(Long::longValue).sum();
    }

    private static LongUnaryOperator shareOfContent(double share) {
        return content -> (long) (share * (double) content);
    }

    /** The caches under one of the service's algorithms. */
    private final class Planned {
        private final Rehearsal rehearsal;
        private final CacheScore score;
        private Map<String, Set<String>> held = Map.of();
        private long version;

        Planned(String algorithm, History.Past past) {
            PlacementSettings it = PlacementSettings.of(area);
            rehearsal = new Rehearsal(
                    new PlacementPipeline(),
                    area.with(new PlacementSettings(
                            Planner.CACHING,
                            algorithm,
                            it.replan(),
                            it.margin(),
                            it.budgetBytes(),
                            caches,
                            it.positions(),
                            it.coded(),
                            it.staging(),
                            it.replicas())),
                    past.tallies());
            score = new CacheScore(algorithm);
        }

        void review(Instant now) {
            rehearsal.review(now);
            rehearsal
                    .plan(Topic.PLACEMENTS)
                    .filter(plan -> plan.getHeader().getVersion() > version)
                    .ifPresent(plan -> {
                        version = plan.getHeader().getVersion();
                        score.fill(plan.getAddedBytes());
                        held = plan.getHoldings().stream()
                                .collect(Collectors.groupingBy(
                                        Holding::getCache, Collectors.mapping(Holding::getObject, Collectors.toSet())));
                    });
        }

        void request(List<Cache> inReach, String object, long bytes) {
            score.request(
                    bytes,
                    inReach.stream()
                            .anyMatch(cache ->
                                    held.getOrDefault(cache.id(), Set.of()).contains(object)));
        }
    }
}
