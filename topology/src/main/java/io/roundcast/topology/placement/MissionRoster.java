package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Mission;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which missions can be planned. One that cannot is held back with the copies that it has, so that it blocks no other.
 * Missions that are being served come first, then the older.
 */
final class MissionRoster {
    /** Objects times caches in reach, over all missions. It bounds a review's memory. */
    private static final long MOST_OPTIONS = 500_000;

    private final Situation situation;
    private final StagingStock stock;
    private final List<Mission> missions;
    private final Map<String, List<MissionNeed>> admitted = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();

    /** @param oldestFirst the missions that are not over */
    MissionRoster(Situation situation, StagingStock stock, List<Mission> oldestFirst) {
        this.situation = situation;
        this.stock = stock;
        Set<String> served = situation.standing().getRoutes().stream()
                .map(route -> MissionNeed.missionOf(route.getGroup()))
                .collect(Collectors.toSet());
        this.missions = oldestFirst.stream()
                .sorted(Comparator.comparing(mission -> !served.contains(mission.getId())))
                .toList();
        admitSound();
        try {
            model().requireRoom();
        } catch (StagingModel.Unplaced together) {
            admitInTurn();
        }
    }

    List<MissionNeed> needs() {
        return admitted.values().stream().flatMap(Collection::stream).toList();
    }

    List<Mission> heldBack() {
        return missions.stream()
                .filter(mission -> !admitted.containsKey(mission.getId()))
                .toList();
    }

    /** The copies of the missions that are held back. */
    StagingStock reserved() {
        return stock.servingOnly(heldBack(), situation.standing().getRoutes());
    }

    StagingModel model() {
        return new StagingModel(situation, stock, reserved(), needs());
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    private void admitSound() {
        Map<String, MissionNeed> known = new HashMap<>();
        long options = 0;
        for (Mission mission : missions) {
            List<Cache> inReach = inReach(mission);
            long own = (long) inReach.size() * mission.getObjects().size();
            try {
                if (options + own > MOST_OPTIONS) {
                    throw new StagingModel.Unplaced("mission '" + mission.getId() + "': its objects times the caches in"
                            + " reach take the area over " + MOST_OPTIONS + "; narrow its radius, or split the area");
                }
                List<MissionNeed> needs = MissionNeed.of(
                        mission, inReach, situation.settings().staging().pushWeight());
                for (MissionNeed need : needs) {
                    check(need, known.getOrDefault(need.name(), need));
                }
                needs.forEach(need -> known.putIfAbsent(need.name(), need));
                admitted.put(mission.getId(), needs);
                options += own;
            } catch (StagingModel.Unplaced unsound) {
                problems.add(String.valueOf(unsound.getMessage()));
            }
        }
    }

    private List<Cache> inReach(Mission mission) {
        double radius = Objects.requireNonNullElse(mission.getRadius(), Double.POSITIVE_INFINITY);
        return situation.caches().stream()
                .filter(cache -> cache.position()
                        .filter(position -> Places.distance(position, mission.getSite()) <= radius)
                        .isPresent())
                .toList();
    }

    private void check(MissionNeed need, MissionNeed namesake) throws StagingModel.Unplaced {
        if (need.bytes() != namesake.bytes()) {
            throw new StagingModel.Unplaced(need.title() + "has " + need.bytes() + " bytes, but " + namesake.bytes()
                    + " in mission '" + namesake.mission() + "'; give it one size, or two names");
        }
        if (need.costs().isEmpty()) {
            throw new StagingModel.Unplaced(need.title()
                    + "has no source and no cache within the radius; add a cache with a position, or widen the radius");
        }
        long budget = situation.settings().budgetBytes();
        if (need.bytes() > budget && stock.nearest(need).isEmpty()) {
            String problem = need.title() + "(" + need.bytes() + " bytes) is larger than the budget of " + budget
                    + (need.hasSource() ? ", and stays at its source" : "") + "; raise 'placement.budget'";
            if (!need.hasSource()) {
                throw new StagingModel.Unplaced(problem);
            }
            problems.add(problem);
        }
    }

    private void admitInTurn() {
        Map<String, List<MissionNeed>> waiting = new LinkedHashMap<>(admitted);
        admitted.clear();
        waiting.forEach((mission, needs) -> {
            admitted.put(mission, needs);
            try {
                if (!needs.stream().allMatch(MissionNeed::hasSource)) {
                    model().requireRoom();
                }
            } catch (StagingModel.Unplaced full) {
                admitted.remove(mission);
                String reason = String.valueOf(full.getMessage());
                String title = "mission '" + mission + "'";
                problems.add(reason.startsWith(title) ? reason : title + " is held back, since with it " + reason);
            }
        });
    }
}
