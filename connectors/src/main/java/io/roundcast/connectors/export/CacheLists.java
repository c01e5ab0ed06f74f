package io.roundcast.connectors.export;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import io.roundcast.schemas.avro.CacheUse;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What each cache of an area is to hold, and what has left it lately. The second spans versions, so that a reader who polls
 * loses nothing by missing some. Immutable.
 */
public final class CacheLists {
    static final Duration REMEMBERED = Duration.ofHours(24);
    static final int MOST_DEPARTURES = 200_000;

    private record Place(String cache, String name) {}

    private record Departure(Place place, Instant time) {}

    private final Placement placement;
    private final List<Departure> departures;
    private final Map<String, List<Holding>> heldByCache;
    private final Map<String, List<Departure>> departuresByCache;

    private CacheLists(Placement placement, List<Departure> departures) {
        this.placement = placement;
        this.departures = departures;
        this.heldByCache = placement.getHoldings().stream().collect(groupingBy(Holding::getCache));
        this.departuresByCache =
                departures.stream().collect(groupingBy(it -> it.place().cache()));
    }

    /** With no memory of earlier versions, only this one's evictions are known. */
    public static CacheLists of(Placement placement) {
        return after(placement, placesOf(placement, placement.getEvict()), List.of());
    }

    /** The lists under a later version, which need not be the very next. */
    public CacheLists next(Placement later) {
        return after(
                later,
                Stream.concat(placesOf(placement, placement.getHoldings()), placesOf(later, later.getEvict())),
                departures);
    }

    private static CacheLists after(Placement placement, Stream<Place> heldBefore, List<Departure> earlier) {
        Instant now = placement.getHeader().getEffectiveAt();
        Set<Place> listed = placesOf(placement, placement.getHoldings()).collect(toCollection(HashSet::new));
        List<Departure> departures = new ArrayList<>();
        heldBefore.forEachOrdered(place -> {
            if (listed.add(place)) {
                departures.add(new Departure(place, now));
            }
        });
        for (Departure old : earlier) {
            if (departures.size() < MOST_DEPARTURES
                    && old.time().plus(REMEMBERED).isAfter(now)
                    && !listed.contains(old.place())) {
                departures.add(old);
            }
        }
        return new CacheLists(placement, departures);
    }

    private static Stream<Place> placesOf(Placement placement, List<Holding> holdings) {
        return holdings.stream().map(holding -> new Place(holding.getCache(), nameOf(placement, holding)));
    }

    /** A replica is of the site's root. A mission's names are free text with no host in front, and count from that root. */
    private static String nameOf(Placement placement, Holding holding) {
        String object = holding.getObject();
        if (placement.getPlanner().equals("staging") || !object.contains("/")) {
            return object.equals("*") ? "/" : object.startsWith("/") ? object : "/" + object;
        }
        return object;
    }

    String area() {
        return placement.getHeader().getArea();
    }

    public long version() {
        return placement.getHeader().getVersion();
    }

    /** Those that are online, and those that have gone and have something to evict. */
    public Set<String> caches() {
        Set<String> caches = new TreeSet<>(departuresByCache.keySet());
        placement.getCaches().stream().map(CacheUse::getCache).forEach(caches::add);
        return caches;
    }

    /** The most valuable first. */
    List<Holding> holdings(String cache) {
        return heldByCache.getOrDefault(cache, List.of());
    }

    String nameOf(Holding holding) {
        return nameOf(placement, holding);
    }

    /** The names of what has left, the latest first. */
    Stream<String> departed(String cache) {
        return departuresByCache.getOrDefault(cache, List.of()).stream()
                .map(it -> it.place().name());
    }
}
