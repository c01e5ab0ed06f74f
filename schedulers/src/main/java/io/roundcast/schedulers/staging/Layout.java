package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.Ids;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A staging problem given by positions, whose costs follow from (2.3).
 *
 * @param pushWeight the paper's alpha
 * @param nodes each with a position
 */
public record Layout(
        double pushWeight,
        Occupation occupation,
        List<Node> nodes,
        List<Source> sources,
        List<User> users,
        List<Data> items) {
    private static final long MOST_OPTIONS = 5_000_000;

    /** Where items come from. It stores its own, and no others. */
    public record Source(String id, Point position) {}

    /** Someone who fetches items, and shares {@code capacity} of storage with all (2.6). */
    public record User(String id, Point position, long capacity, List<String> items) {
        public User {
            Require.notNegative("capacity", capacity);
            items = List.copyOf(items);
        }
    }

    /** An item. One without a source must go to a node, and costs nothing to push. */
    public record Data(String id, long size, Optional<String> source) {
        public Data {
            Require.notNegative("size", size);
        }
    }

    public Layout {
        Require.share("alpha", pushWeight);
        nodes = List.copyOf(nodes);
        sources = List.copyOf(sources);
        users = List.copyOf(users);
        items = List.copyOf(items);
        checkPlaces(nodes, sources, users);
        checkSources(items, Ids.distinct("sources", sources, Source::id));
        checkNeeds(users, Ids.distinct("items", items, Data::id));
    }

    /** Each item may go to any node, to any user who shares storage, or stay at its source. */
    public StagingProblem problem() {
        List<Node> hosts = new ArrayList<>(nodes);
        users.stream()
                .filter(user -> user.capacity() > 0)
                .forEach(user -> hosts.add(new Node(user.id(), user.capacity(), Optional.of(user.position()))));
        if ((long) hosts.size() * items.size() > MOST_OPTIONS) {
            throw new InvalidProblemException(
                    "items", "items times nodes may be at most " + MOST_OPTIONS + "; leave out distant nodes");
        }
        Map<String, Point> places = places();
        Map<String, List<User>> usersOf = usersByItem();
        List<Item> priced = new ArrayList<>();
        for (Data item : items) {
            List<User> needing = usersOf.getOrDefault(item.id(), List.of());
            Optional<Point> origin = item.source().map(places::get);
            List<Option> options = new ArrayList<>();
            // The source comes first among the nodes too, so that an item moves only for a gain.
            item.source().ifPresent(source -> options.add(option(item, source, origin.orElseThrow(), origin, needing)));
            hosts.forEach(
                    host -> options.add(option(item, host.id(), host.position().orElseThrow(), origin, needing)));
            priced.add(new Item(item.id(), options, item.source()));
        }
        List<Node> all = new ArrayList<>();
        sources.forEach(source -> all.add(new Node(source.id(), Long.MAX_VALUE)));
        all.addAll(hosts);
        return new StagingProblem(all, priced, occupation);
    }

    private Option option(Data item, String node, Point place, Optional<Point> origin, List<User> needing) {
        double pull = 0;
        for (User user : needing) {
            pull += user.position().distanceTo(place);
        }
        double push = origin.map(place::distanceTo).orElse(0.0);
        return new Option(node, item.size(), Option.costOf(item.size(), pushWeight, push, pull));
    }

    /** The position of each node, source and user. */
    Map<String, Point> places() {
        Map<String, Point> places = new HashMap<>();
        nodes.forEach(node -> places.put(node.id(), node.position().orElseThrow()));
        sources.forEach(source -> places.put(source.id(), source.position()));
        users.forEach(user -> places.put(user.id(), user.position()));
        return places;
    }

    Map<String, List<User>> usersByItem() {
        Map<String, List<User>> usersOf = new HashMap<>();
        users.forEach(user -> user.items()
                .forEach(item ->
                        usersOf.computeIfAbsent(item, id -> new ArrayList<>()).add(user)));
        return usersOf;
    }

    private static void checkPlaces(List<Node> nodes, List<Source> sources, List<User> users) {
        for (int index = 0; index < nodes.size(); index++) {
            if (nodes.get(index).position().isEmpty()) {
                throw new InvalidProblemException("nodes[" + index + "].position", "is missing; give [x, y]");
            }
        }
        Set<String> taken = Ids.distinct("nodes", nodes, Node::id);
        claim(taken, "sources", sources.stream().map(Source::id).toList());
        claim(taken, "users", users.stream().map(User::id).toList());
    }

    private static void claim(Set<String> taken, String field, List<String> ids) {
        for (int index = 0; index < ids.size(); index++) {
            if (!taken.add(ids.get(index))) {
                throw new InvalidProblemException(
                        field + "[" + index + "].id",
                        "'" + ids.get(index) + "' is used twice; give each node, source and user its own id");
            }
        }
    }

    private static void checkSources(List<Data> items, Set<String> known) {
        for (int index = 0; index < items.size(); index++) {
            Data item = items.get(index);
            if (!item.source().map(known::contains).orElse(true)) {
                throw new InvalidProblemException(
                        "items[" + index + "].source",
                        "item '" + item.id() + "' names the unknown source '"
                                + item.source().orElseThrow() + "'; add it to sources, or mend the id");
            }
        }
    }

    private static void checkNeeds(List<User> users, Set<String> known) {
        for (int index = 0; index < users.size(); index++) {
            User user = users.get(index);
            Set<String> seen = new HashSet<>();
            for (String item : user.items()) {
                if (!known.contains(item) || !seen.add(item)) {
                    throw new InvalidProblemException(
                            "users[" + index + "].items[" + seen.size() + "]",
                            "user '" + user.id() + "' names the item '" + item
                                    + (known.contains(item)
                                            ? "' twice; keep one"
                                            : "', which is unknown; add it to items, or mend the id"));
                }
            }
        }
    }
}
