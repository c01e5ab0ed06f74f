package io.roundcast.topology.placement;

import io.roundcast.schedulers.staging.Option;
import io.roundcast.schemas.avro.Mission;
import io.roundcast.schemas.avro.MissionObject;
import io.roundcast.schemas.avro.MissionUser;
import io.roundcast.schemas.avro.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One mission's need of one object.
 *
 * @param groups its users, as routes name them
 * @param costs for each place where it may be: its source, if it has one, and the caches within the mission's radius
 */
record MissionNeed(String mission, MissionObject object, List<String> groups, Map<String, Double> costs) {
    /** The place of an object that is not staged. No cache can have this id. */
    static final String SOURCE = "its source";

    static List<MissionNeed> of(Mission mission, List<Cache> inReach, double pushWeight) {
        Map<String, List<MissionUser>> usersOf = new HashMap<>();
        for (MissionUser user : mission.getUsers()) {
            user.getObjects()
                    .forEach(name -> usersOf.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(user));
        }
        List<MissionNeed> needs = new ArrayList<>();
        for (MissionObject object : mission.getObjects()) {
            List<MissionUser> users = usersOf.getOrDefault(object.getName(), List.of());
            List<Position> positions = users.stream()
                    .map(user -> Objects.requireNonNullElse(user.getPosition(), mission.getSite()))
                    .toList();
            Map<String, Double> costs = new LinkedHashMap<>();
            if (object.getSource() != null) {
                costs.put(SOURCE, cost(object, object.getSource(), positions, pushWeight));
            }
            inReach.forEach(cache ->
                    costs.put(cache.id(), cost(object, cache.position().orElseThrow(), positions, pushWeight)));
            List<String> groups =
                    users.stream().map(user -> groupOf(mission, user)).toList();
            needs.add(new MissionNeed(mission.getId(), object, groups, costs));
        }
        return needs;
    }

    static String groupOf(Mission mission, MissionUser user) {
        return mission.getId() + "/" + user.getId();
    }

    /** The mission of a route's group. */
    static String missionOf(String group) {
        return group.substring(0, Math.max(0, group.indexOf('/')));
    }

    private static double cost(MissionObject object, Position place, List<Position> users, double pushWeight) {
        double pull = 0;
        for (Position user : users) {
            pull += Places.distance(user, place);
        }
        double push = object.getSource() == null ? 0 : Places.distance(object.getSource(), place);
        return Option.costOf(object.getBytes(), pushWeight, push, pull);
    }

    String name() {
        return object.getName();
    }

    long bytes() {
        return object.getBytes();
    }

    boolean hasSource() {
        return object.getSource() != null;
    }

    /** Infinite where it may not be. */
    double costAt(String place) {
        return costs.getOrDefault(place, Double.POSITIVE_INFINITY);
    }

    /** Begins a message about it. */
    String title() {
        return "mission '" + mission + "': object '" + name() + "' ";
    }
}
