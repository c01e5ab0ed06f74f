package io.roundcast.schedulers.staging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The control traffic of a plan under the two protocols of section 2.8, in messages times distance. Each exchange is a
 * request and a reply.
 *
 * @param sourceDirected (2.6): each source asks nodes for room, and users ask it where its items are
 * @param centreDirected (2.8): the node nearest the middle of a source's users does both for it
 */
public record Overhead(double sourceDirected, double centreDirected) {
    private static final int MESSAGES = 2;

    /** An item without a source counts only for its users' fetches. */
    public static Overhead of(Layout layout, StagingPlan plan) {
        Map<String, Point> places = layout.places();
        Map<String, List<Layout.User>> usersOf = layout.usersByItem();
        Map<String, Errands> bySource = new LinkedHashMap<>();
        double fetches = 0;
        for (Layout.Data item : layout.items()) {
            String host = Objects.requireNonNull(plan.assignment().get(item.id()));
            List<Layout.User> users = usersOf.getOrDefault(item.id(), List.of());
            Point place = Objects.requireNonNull(places.get(host));
            fetches += distance(place, users.stream().map(Layout.User::position).toList());
            item.source().ifPresent(source -> {
                Errands errands = bySource.computeIfAbsent(source, id -> new Errands());
                users.forEach(user -> errands.users.put(user.id(), user.position()));
                plan.refusals().getOrDefault(item.id(), List.of()).stream()
                        .map(places::get)
                        .forEach(errands.asked::add);
                if (!host.equals(source)) {
                    errands.asked.add(place);
                }
            });
        }
        double bySources = fetches;
        double byCentres = fetches;
        for (Map.Entry<String, Errands> entry : bySource.entrySet()) {
            Point source = Objects.requireNonNull(places.get(entry.getKey()));
            Errands errands = entry.getValue();
            Point centre = errands.centre(layout.nodes()).orElse(source);
            bySources += errands.from(source);
            byCentres += errands.from(centre) + source.distanceTo(centre);
        }
        return new Overhead(MESSAGES * bySources, MESSAGES * byCentres);
    }

    private static double distance(Point from, Iterable<Point> others) {
        double sum = 0;
        for (Point other : others) {
            sum += from.distanceTo(other);
        }
        return sum;
    }

    /** Those whom one source, or its delegate, has to talk to. */
    private static final class Errands {
        final List<Point> asked = new ArrayList<>();
        final Map<String, Point> users = new LinkedHashMap<>();

        double from(Point director) {
            return distance(director, asked) + distance(director, users.values());
        }

        Optional<Point> centre(List<Node> nodes) {
            if (users.isEmpty()) {
                return Optional.empty();
            }
            Point middle = new Point(
                    users.values().stream().mapToDouble(Point::x).average().orElseThrow(),
                    users.values().stream().mapToDouble(Point::y).average().orElseThrow());
            return nodes.stream()
                    .flatMap(node -> node.position().stream())
                    .min(Comparator.comparingDouble(middle::distanceTo));
        }
    }
}
