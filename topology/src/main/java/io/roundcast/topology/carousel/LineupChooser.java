package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.topology.demand.Demand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the pages that go on air: the pins first, then pages by views per packet until the room is used. A part that
 * several pages share is charged to each in proportion to its views, so a site's common style sheet counts against none
 * of them in particular. O(n log n) in the pages.
 */
final class LineupChooser {

    private static final double RETREAT = 0.9;

    private record Candidate(Demand.Page page, List<Piece> objects) {}

    /** An object, looked up once however many pages share it. */
    private static final class Piece {
        final String name;
        final double packets;
        final boolean pinned;
        double views;
        boolean onAir;

        /** @param packets 0 where its size is unknown */
        Piece(String name, double packets, boolean pinned) {
            this.name = name;
            this.packets = packets;
            this.pinned = pinned;
        }
    }

    private final CarouselSettings settings;
    private final Demand demand;
    private final Lineup pins;
    private final Map<String, Piece> pieces;
    private final List<Candidate> candidates = new ArrayList<>();

    LineupChooser(CarouselSettings settings, Demand demand) {
        this.settings = settings;
        this.demand = demand;
        this.pins = Pins.alone(settings, demand);
        this.pieces = new HashMap<>(2 * demand.bytes().size());
        demand.pages().forEach(this::consider);
    }

    Lineup choose() {
        double pinned = pins.problem().items().stream()
                .mapToDouble(pin -> (double) pin.packets() / pin.longestGapSlots())
                .sum();
        double room = settings.roomPackets(pinned);
        List<Integer> order = byViewsPerPacket();
        LoneParts loneParts = new LoneParts(settings, demand);
        Optional<Lineup> lineup = loneParts.addTo(fill(order, room), room).fittedTo(settings, demand);
        while (lineup.isEmpty() && room >= 1) {
            room *= RETREAT;
            lineup = loneParts.addTo(fill(order, room), room).fittedTo(settings, demand);
        }
        // On a link, a pinned page's list of parts may be just what does not fit.
        return lineup.orElse(pins);
    }

    /** Its objects are those of {@link CarouselSettings#bundleOf}. */
    private void consider(Demand.Page page) {
        Piece own = pieceOf(page.name());
        if (own.packets == 0) {
            return;
        }
        List<Piece> objects = new ArrayList<>(1 + page.parts().size());
        objects.add(own);
        for (String name : page.parts()) {
            Piece part = pieceOf(name);
            if (part.packets > 0) {
                objects.add(part);
            }
        }
        objects.forEach(object -> object.views += page.views());
        candidates.add(new Candidate(page, objects));
    }

    private Piece pieceOf(String object) {
        return pieces.computeIfAbsent(
                object,
                name -> new Piece(
                        name,
                        settings.airPacketsOf(name, demand),
                        settings.pins().containsKey(name)));
    }

    private List<Integer> byViewsPerPacket() {
        double[] packetsPerView = new double[candidates.size()];
        for (int index = 0; index < packetsPerView.length; index++) {
            for (Piece object : candidates.get(index).objects()) {
                packetsPerView[index] += object.pinned ? 0 : object.packets / object.views;
            }
        }
        return IntStream.range(0, candidates.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> packetsPerView[index]))
                .toList();
    }

    private Lineup fill(List<Integer> order, double roomPackets) {
        pieces.values().forEach(object -> object.onAir = object.pinned);
        BitSet chosen = new BitSet();
        double usedPackets = 0;
        for (int index : order) {
            Candidate candidate = candidates.get(index);
            double more = 0;
            for (Piece object : candidate.objects()) {
                more += object.onAir ? 0 : object.packets;
            }
            double limit = roomPackets * Lineup.shareOfRoomFor(candidate.page().views());
            if (more == 0 || usedPackets + more <= limit) {
                candidate.objects().forEach(object -> object.onAir = true);
                usedPackets += more;
                chosen.set(index);
            }
        }
        return lineupOf(chosen.stream().mapToObj(candidates::get).toList());
    }

    private Lineup lineupOf(List<Candidate> chosen) {
        Map<String, Item> items = new LinkedHashMap<>();
        pins.problem().items().forEach(pin -> items.put(pin.id(), pin));
        List<Bundle> bundles = new ArrayList<>();
        double views = 0;
        for (Candidate candidate : chosen) {
            for (Piece object : candidate.objects()) {
                items.computeIfAbsent(
                        object.name, id -> new Item(id, (int) Math.ceil(object.packets), 0, settings.gapSlotsOf(id)));
            }
            bundles.add(new Bundle(
                    candidate.objects().stream().map(object -> object.name).toList(),
                    settings.weightOf(candidate.page())));
            views += candidate.page().views();
        }
        return new Lineup(
                new BroadcastProblem(List.copyOf(items.values()), bundles),
                chosen.stream().map(Candidate::page).toList(),
                chosen.isEmpty() ? 0 : Math.min(1, views / demand.views()));
    }
}
