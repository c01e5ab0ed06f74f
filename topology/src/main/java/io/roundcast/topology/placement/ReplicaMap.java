package io.roundcast.topology.placement;

import io.roundcast.schedulers.replicas.Cloud;
import io.roundcast.schedulers.replicas.Point;
import io.roundcast.schedulers.replicas.Site;
import io.roundcast.schedulers.replicas.User;
import io.roundcast.schemas.avro.Position;
import io.roundcast.topology.demand.Groups;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** An area as a replica problem sees it: the caches that can hold a replica, and which of them reach each group. */
final class ReplicaMap {
    private static final double BYTES_PER_GB = 1e9;

    private final PlacementSettings settings;
    private final List<Cache> caches;
    private final Cloud cloud;
    private final Map<String, List<String>> reach = new TreeMap<>();

    ReplicaMap(Situation situation, Groups groups) {
        settings = situation.settings();
        PlacementSettings.Replicas replicas = settings.replicas();
        String origin = replicas.origin().orElseThrow();
        caches = situation.caches().stream()
                .filter(cache -> cache.id().equals(origin) || cache.storageBytes() >= replicas.bytes())
                .toList();
        cloud = new Cloud(
                origin,
                gb(replicas.bytes()),
                replicas.updateRate(),
                caches.stream().map(ReplicaMap::site).toList());
        groups.rules().keySet().forEach(group -> reach.put(group, sitesNear(group)));
        // Nobody knows where these clients are, so nothing is promised to them, and the origin always will do.
        List<String> anywhere = new ArrayList<>(sitesNear(Groups.OTHER));
        anywhere.add(origin);
        reach.put(Groups.OTHER, anywhere);
    }

    static double gb(long bytes) {
        return (double) bytes / BYTES_PER_GB;
    }

    Cloud cloud() {
        return cloud;
    }

    /** Those configured, and {@link Groups#OTHER}, in order of name. */
    Set<String> groups() {
        return new TreeSet<>(reach.keySet());
    }

    boolean reaches(String site, String group) {
        return reach.getOrDefault(group, List.of()).contains(site);
    }

    /** Empty if no site reaches the group. */
    Optional<User> user(String group, long bytes) {
        return Optional.ofNullable(reach.get(group))
                .filter(sites -> !sites.isEmpty())
                .map(sites -> new User(group, gb(bytes), sites, positionOf(group)));
    }

    private List<String> sitesNear(String group) {
        Optional<Double> distance = settings.replicas().reach();
        Optional<Point> position = positionOf(group);
        if (distance.isPresent() && position.isPresent()) {
            return cloud.within(position.get(), distance.get());
        }
        return caches.stream()
                .filter(cache -> cache.covers(group)
                        && (distance.isEmpty() || cache.covers().isPresent()))
                .map(Cache::id)
                .toList();
    }

    private Optional<Point> positionOf(String group) {
        return Optional.ofNullable(settings.positions().get(group)).map(ReplicaMap::point);
    }

    private static Site site(Cache cache) {
        return new Site(
                cache.id(),
                cache.prices().getStorage(),
                cache.prices().getUpload(),
                cache.prices().getDownload(),
                cache.position().map(ReplicaMap::point));
    }

    private static Point point(Position position) {
        return new Point(position.getX(), position.getY());
    }
}
