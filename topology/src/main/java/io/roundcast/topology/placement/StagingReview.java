package io.roundcast.topology.placement;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.staging.StagingAlgorithm;
import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Mission;
import io.roundcast.schemas.avro.Placement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One review of an area's missions, on a solver's thread. */
final class StagingReview {
    private static final int MOST_NAMED = 5;

    private final Situation situation;
    private final List<Mission> missions;
    private final StagingAlgorithm algorithm;
    private final StagingStock stock;
    private final MissionRoster roster;

    StagingReview(Situation situation, List<Mission> oldestFirst) {
        this.situation = situation;
        this.missions = oldestFirst;
        this.algorithm = Algorithm.named(
                        StagingAlgorithm.class, situation.settings().algorithm())
                .orElseThrow();
        this.stock = new StagingStock(situation.surviving());
        this.roster = new MissionRoster(situation, stock, oldestFirst);
    }

    Placement placement() {
        List<String> problems = new ArrayList<>(roster.problems());
        unpositioned().ifPresent(problems::add);
        if (roster.heldBack().size() == missions.size()
                && !missions.isEmpty()
                && roster.reserved().holdings().equals(situation.surviving())) {
            return situation.stand(firstFew(problems, ". "));
        }
        try {
            Placement placement = toward(target());
            placement.setProblem(problems.isEmpty() ? null : firstFew(problems, ". "));
            return placement;
        } catch (StagingModel.Unplaced full) {
            problems.add(0, String.valueOf(full.getMessage()));
            return situation.stand(firstFew(problems, ". "));
        }
    }

    /** The best target if it gains the margin, and otherwise one that moves nothing. */
    private StagingTarget target() throws StagingModel.Unplaced {
        StagingModel model = roster.model();
        Optional<StagingTarget> staying = unchanged().or(() -> extended(model));
        StagingTarget best;
        try {
            best = model.solve(algorithm, false);
        } catch (StagingModel.Unplaced full) {
            StagingTarget kept = staying.orElseThrow(() -> full);
            return new StagingTarget(kept.needs(), kept.places(), null);
        }
        return staying.filter(kept ->
                        best.cost() >= kept.cost() * (1 - situation.settings().margin()))
                .map(kept -> new StagingTarget(kept.needs(), kept.places(), best.bound()))
                .orElse(best);
    }

    /** The standing placement, if it is complete and the missions still cost what it says. */
    private Optional<StagingTarget> unchanged() {
        List<MissionNeed> needs = roster.needs();
        StagingTarget standing =
                new StagingTarget(needs, needs.stream().map(stock::placeOf).toList(), null);
        double value = situation.standing().getHeader().getValue();
        return Optional.of(standing)
                .filter(it ->
                        situation.standing().getPendingBytes() == 0 && Math.abs(it.cost() - value) <= 1e-12 * value);
    }

    /** The staged objects where they are, and the others in the room that is left. */
    private Optional<StagingTarget> extended(StagingModel model) {
        if (roster.needs().stream().allMatch(need -> stock.nearest(need).isEmpty())) {
            return Optional.empty();
        }
        try {
            return Optional.of(model.solve(algorithm, true));
        } catch (StagingModel.Unplaced onlyByMoving) {
            return Optional.empty();
        }
    }

    private Placement toward(StagingTarget target) {
        List<Holding> wanted = Stream.concat(roster.reserved().holdings().stream(), target.holdings().stream())
                .distinct()
                .toList();
        Step step = Step.toward(wanted, situation);
        StagingStock next = new StagingStock(step.holdings());
        List<CacheRoute> routes = new ArrayList<>();
        List<String> places = new ArrayList<>();
        for (MissionNeed need : target.needs()) {
            String place = next.placeOf(need);
            if (!place.equals(MissionNeed.SOURCE)) {
                need.groups().forEach(group -> routes.add(new CacheRoute(group, need.name(), place, 1.0)));
            }
            // An object that has no source and waits for the budget counts where it will be.
            places.add(need.costs().containsKey(place) ? place : target.places().get(places.size()));
        }
        int served = routes.size();
        routes.addAll(next.routesOf(roster.heldBack(), situation.standing().getRoutes()));
        double cost = new StagingTarget(target.needs(), places, null).cost();
        Double bound = target.bound();
        Placement placement = situation.draft(
                algorithm.label(), cost, bound == null ? null : Double.valueOf(Math.min(bound, cost)), step.holdings());
        routes.sort(Comparator.comparing(CacheRoute::getGroup).thenComparing(CacheRoute::getObject));
        placement.setRoutes(routes);
        placement.setPendingBytes(step.pendingBytes());
        int fetches = missions.stream().mapToInt(MissionCheck::fetches).sum();
        placement.setHitRatio(fetches == 0 ? null : Double.valueOf((double) (served + stillServed(next)) / fetches));
        return placement;
    }

    /** The fetches of the missions that are held back, as they are now stated, that a standing route serves. */
    private long stillServed(StagingStock next) {
        Set<List<String>> routed = next
                .routesOf(roster.heldBack(), situation.standing().getRoutes())
                .stream()
                .map(route -> List.of(route.getGroup(), route.getObject()))
                .collect(Collectors.toSet());
        return roster.heldBack().stream()
                .flatMap(mission -> mission.getUsers().stream()
                        .flatMap(user -> user.getObjects().stream()
                                .map(name -> List.of(MissionNeed.groupOf(mission, user), name))))
                .filter(routed::contains)
                .count();
    }

    private Optional<String> unpositioned() {
        List<String> ids = situation.caches().stream()
                .filter(cache -> cache.position().isEmpty())
                .map(cache -> "'" + cache.id() + "'")
                .toList();
        return ids.isEmpty()
                ? Optional.empty()
                : Optional.of("caches with no position are passed over: " + firstFew(ids, ", ") + "; give each one");
    }

    private static String firstFew(List<String> texts, String separator) {
        return texts.stream().limit(MOST_NAMED).collect(Collectors.joining(separator))
                + (texts.size() > MOST_NAMED ? " (and " + (texts.size() - MOST_NAMED) + " more)" : "");
    }
}
