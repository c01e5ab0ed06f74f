package io.roundcast.topology.placement;

import io.roundcast.schedulers.staging.Item;
import io.roundcast.schedulers.staging.NoRoomException;
import io.roundcast.schedulers.staging.Node;
import io.roundcast.schedulers.staging.Occupation;
import io.roundcast.schedulers.staging.Option;
import io.roundcast.schedulers.staging.Point;
import io.roundcast.schedulers.staging.StagingAlgorithm;
import io.roundcast.schedulers.staging.StagingPlan;
import io.roundcast.schedulers.staging.StagingProblem;
import io.roundcast.schemas.avro.Holding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Needs as a staging problem. That problem has no notion of a shared copy, so an object that several missions need is
 * tried both ways: a copy for each, and one for all that have a cache in common.
 */
final class StagingModel {
    private static final long SEED = 1;

    /** A need was left with no place. The message names it and the remedy. */
    static final class Unplaced extends Exception {
        private static final long serialVersionUID = 1L;

        Unplaced(String message) {
            super(message, null, false, false);
        }
    }

    /** Needs that go to one place, by their indexes, and what they cost together in each. */
    private record Party(List<Integer> members, Map<String, Double> costs) {}

    private final Situation situation;
    private final StagingStock stock;
    private final StagingStock reserved;
    private final List<MissionNeed> needs;

    /** @param reserved the part of the stock that must stay */
    StagingModel(Situation situation, StagingStock stock, StagingStock reserved, List<MissionNeed> needs) {
        this.situation = situation;
        this.stock = stock;
        this.reserved = reserved;
        this.needs = needs;
    }

    /** Checks that the objects without a source fit, at any cost. */
    void requireRoom() throws Unplaced {
        List<MissionNeed> homeless = new ArrayList<>();
        for (MissionNeed need : needs) {
            if (!need.hasSource()) {
                Map<String, Double> free = new LinkedHashMap<>(need.costs());
                free.replaceAll((cache, cost) -> 0.0);
                homeless.add(new MissionNeed(need.mission(), need.object(), need.groups(), free));
            }
        }
        if (!homeless.stream().allMatch(need -> stock.nearest(need).isPresent())) {
            new StagingModel(situation, stock, reserved, homeless).solve(StagingAlgorithm.DEFAULT, false);
        }
    }

    /** @param staying whether the objects that are in a cache must stay there */
    StagingTarget solve(StagingAlgorithm algorithm, boolean staying) throws Unplaced {
        List<Party> apart = parties(staying, false);
        List<Party> together = parties(staying, true);
        boolean shares = together.size() < apart.size();
        List<StagingTarget> found = new ArrayList<>();
        String refusal = "";
        for (List<Party> parties : shares ? List.of(apart, together) : List.of(apart)) {
            try {
                StagingPlan plan = algorithm.solve(problem(parties), SEED);
                found.add(target(parties, plan, shares ? null : plan.bound()));
            } catch (NoRoomException full) {
                MissionNeed need = needs.get(parties.get(full.item()).members().get(0));
                refusal = need.title() + refusal(need, full.isProven() && !shares, algorithm);
            }
        }
        if (found.isEmpty()) {
            throw new Unplaced(refusal);
        }
        return found.stream()
                .min(Comparator.comparingDouble(StagingTarget::cost))
                .orElseThrow();
    }

    private static String refusal(MissionNeed need, boolean proven, StagingAlgorithm algorithm) {
        if (proven) {
            return "(" + need.bytes() + " bytes) cannot fit in the caches within the radius;"
                    + " add storage, widen the radius, or give the object a source";
        }
        return "was left without room, though a placement may exist; give the object a source, or "
                + (algorithm == StagingAlgorithm.DEFAULT ? "add storage" : "use the default algorithm");
    }

    private List<Party> parties(boolean staying, boolean sharing) {
        List<Party> parties = new ArrayList<>();
        Map<String, List<Party>> byObject = new HashMap<>();
        for (int index = 0; index < needs.size(); index++) {
            MissionNeed need = needs.get(index);
            Map<String, Double> costs = places(need, staying);
            List<Party> same = byObject.computeIfAbsent(need.name(), name -> new ArrayList<>());
            Optional<Party> joined = same.stream()
                    .filter(party -> sharing && haveCacheInCommon(party.costs(), costs))
                    .findFirst();
            if (joined.isPresent()) {
                Party party = joined.get();
                party.members().add(index);
                party.costs().keySet().retainAll(costs.keySet());
                party.costs().replaceAll((place, cost) -> cost + need.costAt(place));
            } else {
                Party party = new Party(new ArrayList<>(List.of(index)), costs);
                same.add(party);
                parties.add(party);
            }
        }
        return parties;
    }

    private static boolean haveCacheInCommon(Map<String, Double> one, Map<String, Double> other) {
        return one.keySet().stream().anyMatch(place -> !place.equals(MissionNeed.SOURCE) && other.containsKey(place));
    }

    private Map<String, Double> places(MissionNeed need, boolean staying) {
        Map<String, Double> costs = new LinkedHashMap<>(need.costs());
        if (staying) {
            stock.nearest(need).ifPresent(cache -> costs.keySet().retainAll(Set.of(cache)));
        }
        if (need.bytes() > situation.settings().budgetBytes()) {
            costs.keySet().removeIf(place -> !place.equals(MissionNeed.SOURCE) && !stock.holds(place, need));
        }
        reserved.named(need.name()).stream()
                .filter(held -> held.getBytes() != need.bytes())
                .forEach(held -> costs.remove(held.getCache()));
        return costs;
    }

    private StagingProblem problem(List<Party> parties) {
        List<Item> items = new ArrayList<>();
        Set<Changes.Place> paidFor =
                new HashSet<>(Changes.byPlace(reserved.holdings()).keySet());
        Set<String> used = new HashSet<>();
        for (Party party : parties) {
            MissionNeed need = needs.get(party.members().get(0));
            List<Option> options = new ArrayList<>();
            party.costs().forEach((place, cost) -> {
                Changes.Place copy = new Changes.Place(place, need.name());
                boolean takesRoom = party.costs().size() == 1 ? paidFor.add(copy) : !paidFor.contains(copy);
                options.add(new Option(place, takesRoom && !place.equals(MissionNeed.SOURCE) ? need.bytes() : 0, cost));
            });
            used.addAll(party.costs().keySet());
            Optional<String> source =
                    Optional.ofNullable(need.object().getSource()).map(Object::toString);
            items.add(new Item(String.valueOf(items.size()), options, source));
        }
        PlacementSettings.Staging settings = situation.settings().staging();
        return new StagingProblem(nodes(used), items, new Occupation(settings.occupation(), settings.hop()));
    }

    /** The source comes first, so that it wins a tie. */
    private List<Node> nodes(Set<String> used) {
        Map<String, Long> room = situation.room();
        for (Holding held : reserved.holdings()) {
            room.merge(held.getCache(), -held.getBytes(), Long::sum);
        }
        List<Node> nodes = new ArrayList<>(List.of(new Node(MissionNeed.SOURCE, 0)));
        situation.caches().stream()
                .filter(cache -> used.contains(cache.id()))
                .forEach(cache -> nodes.add(new Node(
                        cache.id(),
                        room.getOrDefault(cache.id(), 0L),
                        cache.position().map(at -> new Point(at.getX(), at.getY())))));
        return nodes;
    }

    private StagingTarget target(List<Party> parties, StagingPlan plan, @Nullable Double bound) {
        String[] places = new String[needs.size()];
        for (int item = 0; item < parties.size(); item++) {
            String place = Objects.requireNonNull(plan.assignment().get(String.valueOf(item)));
            parties.get(item).members().forEach(member -> places[member] = place);
        }
        // A copy that was placed for another mission may be nearer than a need's own, which is then not wanted.
        List<Holding> copies = new ArrayList<>(reserved.holdings());
        copies.addAll(new StagingTarget(needs, Arrays.asList(places), bound).holdings());
        return new StagingTarget(
                needs, needs.stream().map(new StagingStock(copies)::placeOf).toList(), bound);
    }
}
