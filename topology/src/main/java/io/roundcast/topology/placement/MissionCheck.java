package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Mission;
import io.roundcast.schemas.avro.MissionObject;
import io.roundcast.schemas.avro.MissionUser;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.pipeline.Rejection;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Rejects a mission that could not be staged on any caches. Each message names the mission and the entity. */
final class MissionCheck {
    private static final int MOST_OBJECTS = 2_000;
    private static final int MOST_USERS = 1_000;
    private static final int MOST_FETCHES = 20_000;
    private static final long MOST_OBJECT_BYTES = 1L << 43;

    /** A mission is stored as one record. */
    private static final int MOST_JSON_BYTES = 800_000;

    private MissionCheck() {}

    static void check(Mission mission, Instant statedAt) throws Rejection {
        String field = "mission '" + Fields.id("mission.id", mission.getId()) + "': ";
        if (mission.getId().contains("/")) {
            throw Fields.refusal(field + "id", "must have no slash, which parts the mission from the user in a route");
        }
        Places.check(field + "site", mission.getSite());
        Fields.amount(field + "radius", Objects.requireNonNullElse(mission.getRadius(), 0.0));
        Instant until = mission.getUntil();
        if (until != null && !Fields.time(field + "until", until).isAfter(statedAt)) {
            throw Fields.refusal(field + "until", "must be after the event's time; to end a mission, send endMission");
        }
        atMost(field + "objects", mission.getObjects().size(), MOST_OBJECTS, "objects");
        atMost(field + "users", mission.getUsers().size(), MOST_USERS, "users");
        atMost(field + "users", fetches(mission), MOST_FETCHES, "fetches");
        checkUsers(field, mission, checkedNames(field, mission));
        atMost(
                field + "its size",
                mission.toString().getBytes(StandardCharsets.UTF_8).length,
                MOST_JSON_BYTES,
                "bytes of JSON");
    }

    static int fetches(Mission mission) {
        return mission.getUsers().stream()
                .mapToInt(user -> user.getObjects().size())
                .sum();
    }

    private static Set<String> checkedNames(String mission, Mission value) throws Rejection {
        Set<String> names = new HashSet<>();
        for (MissionObject object : value.getObjects()) {
            String name = checkedName(mission + "objects[" + names.size() + "].name", object.getName());
            String field = mission + "object '" + name + "'";
            if (!names.add(name)) {
                throw Fields.refusal(field, "is listed twice; keep one");
            }
            if (object.getBytes() < 1 || object.getBytes() > MOST_OBJECT_BYTES) {
                throw Fields.refusal(field + ": bytes", "must be from 1 to " + MOST_OBJECT_BYTES);
            }
            Places.check(field + ": source", object.getSource());
        }
        return names;
    }

    private static String checkedName(String field, String name) throws Rejection {
        if (name.isBlank() || name.equals("*") || name.chars().anyMatch(Character::isISOControl)) {
            throw Fields.refusal(field, "must name one object: not blank, not *, and with no control character");
        }
        return Fields.text(field, name);
    }

    private static void checkUsers(String mission, Mission value, Set<String> names) throws Rejection {
        Set<String> ids = new HashSet<>();
        for (MissionUser user : value.getUsers()) {
            String field = mission + "user '" + Fields.id(mission + "users[" + ids.size() + "].id", user.getId()) + "'";
            if (!ids.add(user.getId())) {
                throw Fields.refusal(field, "is listed twice; give each user its own id");
            }
            Places.check(field + ": position", user.getPosition());
            Set<String> needed = new HashSet<>();
            for (String name : user.getObjects()) {
                if (!names.contains(name)) {
                    throw new Rejection(
                            "unknown-id",
                            field + ": the mission lists no object '" + checkedName(field + ": objects", name)
                                    + "'; add it to the mission's objects, or mend the name");
                }
                if (!needed.add(name)) {
                    throw Fields.refusal(field, "names the object '" + name + "' twice; keep one");
                }
            }
        }
    }

    private static void atMost(String field, int count, int most, String what) throws Rejection {
        if (count > most) {
            throw Fields.refusal(
                    field, "at most " + most + " " + what + " are taken, not " + count + "; split the mission");
        }
    }
}
