package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.GapLimits;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.topology.demand.Demand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Chooses the pages that go on air: the pins first, then pages by views per packet until the room is used. A part that
 * several pages share is charged to each in proportion to its views, so a site's common style sheet counts against none
 * of them in particular. O(n log n) in the pages.
 */
final class LineupChooser {

    private static final double RETREAT = 0.9;

    private record Candidate(Demand.Page page, List<String> objects) {}

    private final CarouselSettings settings;
    private final Demand demand;
    private final List<Item> pins;
    private final List<Candidate> candidates;

    LineupChooser(CarouselSettings settings, Demand demand) {
        this.settings = settings;
        this.demand = demand;
        this.pins = Pins.items(settings, demand);
        this.candidates = demand.pages().stream()
                .map(page -> new Candidate(page, settings.bundleOf(page, demand)))
                .filter(candidate -> !candidate.objects().isEmpty())
                .toList();
    }

    Lineup choose() {
        double pinned = pins.stream()
                .mapToDouble(pin -> (double) pin.packets() / pin.longestGapSlots())
                .sum();
        double room = settings.roomPackets(pinned);
        List<Integer> order = byViewsPerPacket();
        Lineup lineup = fill(order, room);
        while (!GapLimits.canBeMet(lineup.problem().items())) {
            room *= RETREAT;
            lineup = fill(order, room);
        }
        return lineup;
    }

    private List<Integer> byViewsPerPacket() {
        Map<String, Double> viewsOfObject = new HashMap<>();
        for (Candidate candidate : candidates) {
            candidate
                    .objects()
                    .forEach(object ->
                            viewsOfObject.merge(object, candidate.page().views(), Double::sum));
        }
        double[] packetsPerView = candidates.stream()
                .mapToDouble(candidate -> candidate.objects().stream()
                        .filter(object -> !settings.pins().containsKey(object))
                        .mapToDouble(object -> packetsOf(object) / Objects.requireNonNull(viewsOfObject.get(object)))
                        .sum())
                .toArray();
        return IntStream.range(0, candidates.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> packetsPerView[index]))
                .toList();
    }

    private Lineup fill(List<Integer> order, double roomPackets) {
        Set<String> onAir = new HashSet<>(settings.pins().keySet());
        BitSet chosen = new BitSet();
        long usedPackets = 0;
        for (int index : order) {
            Candidate candidate = candidates.get(index);
            long more = candidate.objects().stream()
                    .filter(object -> !onAir.contains(object))
                    .mapToLong(this::packetsOf)
                    .sum();
            double limit = roomPackets * Lineup.shareOfRoomFor(candidate.page().views());
            if (more == 0 || usedPackets + more <= limit) {
                onAir.addAll(candidate.objects());
                usedPackets += more;
                chosen.set(index);
            }
        }
        return lineupOf(chosen.stream().mapToObj(candidates::get).toList());
    }

    private Lineup lineupOf(List<Candidate> chosen) {
        Map<String, Item> items = new LinkedHashMap<>();
        pins.forEach(pin -> items.put(pin.id(), pin));
        List<Bundle> bundles = new ArrayList<>();
        double views = 0;
        for (Candidate candidate : chosen) {
            for (String object : candidate.objects()) {
                items.computeIfAbsent(object, id -> new Item(id, packetsOf(id), 0, settings.gapSlotsOf(id)));
            }
            bundles.add(new Bundle(candidate.objects(), settings.weightOf(candidate.page())));
            views += candidate.page().views();
        }
        return new Lineup(
                new BroadcastProblem(List.copyOf(items.values()), bundles),
                chosen.stream().map(Candidate::page).toList(),
                chosen.isEmpty() ? 0 : Math.min(1, views / demand.views()));
    }

    private int packetsOf(String object) {
        return settings.packetsOf(Objects.requireNonNull(settings.bytesOf(object, demand)));
    }
}
