package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.demand.Demand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Airs the parts that are wanted with no page in the room that the pages leave, by requests per packet. They are in no
 * bundle, so they count in no wait, and air once in each longest wait.
 */
final class LoneParts {
    /** @param packets what one airing takes of the channel */
    private record Candidate(String name, double packets, double requests) {}

    private final CarouselSettings settings;
    private final Demand demand;
    private final List<Candidate> candidates = new ArrayList<>();

    LoneParts(CarouselSettings settings, Demand demand) {
        this.settings = settings;
        this.demand = demand;
        demand.loneParts().forEach((name, requests) -> {
            double packets = settings.airPacketsOf(name, demand);
            if (packets > 0) {
                candidates.add(new Candidate(name, packets, requests));
            }
        });
        candidates.sort(Comparator.comparingDouble((Candidate part) -> -part.requests() / part.packets())
                .thenComparing(Candidate::name));
    }

    /** Whether the lone parts that the lineup airs and the cycle does not have more than this share of all that is wanted. */
    static boolean areMissedBy(Cycle cycle, Lineup lineup, Demand demand, double share) {
        Set<String> missed = new HashSet<>();
        lineup.problem().items().forEach(item -> missed.add(item.id()));
        cycle.getObjects().forEach(object -> missed.remove(object.getName()));
        Map<String, Double> requests = demand.loneParts();
        double all = demand.views()
                + requests.values().stream().mapToDouble(Double::doubleValue).sum();
        return missed.stream()
                        .mapToDouble(name -> requests.getOrDefault(name, 0.0))
                        .sum()
                > share * all;
    }

    Lineup addTo(Lineup lineup, double roomPackets) {
        List<Item> items = new ArrayList<>(lineup.problem().items());
        Set<String> onAir = new HashSet<>();
        double usedPackets = 0;
        for (Item item : items) {
            onAir.add(item.id());
            usedPackets += settings.pins().containsKey(item.id()) ? 0 : settings.airPacketsOf(item.id(), demand);
        }
        for (Candidate part : candidates) {
            double limit = roomPackets * Lineup.shareOfRoomFor(part.requests());
            if (!onAir.contains(part.name()) && usedPackets + part.packets() <= limit) {
                items.add(new Item(part.name(), (int) Math.ceil(part.packets()), 0, settings.gapSlotsOf(part.name())));
                usedPackets += part.packets();
            }
        }
        return new Lineup(new BroadcastProblem(items, lineup.problem().bundles()), lineup.pages(), lineup.coverage());
    }
}
