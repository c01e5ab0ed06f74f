package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Link;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.NamePatterns;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Whether a standing cycle still obeys the settings and what transmitters have found, which may both have changed. */
final class PlanValidity {
    private final CarouselSettings settings;
    private final Demand demand;
    private final Cycle cycle;

    /** @param lineup what would go on air now */
    static boolean holds(Cycle cycle, CarouselSettings settings, Demand demand, Lineup lineup, NamePatterns excluded) {
        PlanValidity validity = new PlanValidity(settings, demand, cycle);
        return validity.isForThisChannel()
                && cycle.getHeader().getAlgorithm().equals(settings.algorithm().label())
                && validity.keepsPinsOf(lineup)
                && cycle.getObjects().stream()
                        .allMatch(object -> !excluded.matches(object.getName()) && validity.obeys(object))
                && cycle.getPages().stream().allMatch(validity::listsItsParts);
    }

    private PlanValidity(CarouselSettings settings, Demand demand, Cycle cycle) {
        this.settings = settings;
        this.demand = demand;
        this.cycle = cycle;
    }

    /** The length of a link's slots follows from what is on air, and is no setting. */
    private boolean isForThisChannel() {
        Channel channel = cycle.getChannel();
        Link link = channel.getLink();
        return (link == null || !settings.link().isStated())
                ? !settings.link().isStated() && channel.equals(settings.channel())
                : channel.equals(new LinkModel(settings).channel(link.getSlotBytes()));
    }

    private boolean keepsPinsOf(Lineup lineup) {
        Map<String, Integer> gaps = new HashMap<>();
        for (AiredObject object : cycle.getObjects()) {
            Integer gap = object.getPinnedGapSlots();
            if (gap != null) {
                gaps.put(object.getName(), gap);
            }
        }
        // A pin whose size has been forgotten stays on air as it is.
        Pins.unsized(settings, demand).forEach(gaps::remove);
        return gaps.equals(lineup.problem().items().stream()
                .filter(item -> settings.pins().containsKey(item.id()))
                .collect(Collectors.toMap(Item::id, Item::longestGapSlots)));
    }

    private boolean obeys(AiredObject object) {
        String name = object.getName();
        boolean sizeIsPromised = settings.pins().containsKey(name)
                || settings.bytes().containsKey(name)
                || demand.found().bytes().containsKey(name);
        Long bytes = settings.codedBytesOf(name, demand);
        boolean sizeHolds = bytes == null
                ? !demand.found().unavailable().contains(name) && !settings.varies(name, demand)
                : !sizeIsPromised || settings.compareSize(bytes, object) == 0;
        double gapSeconds = object.getLongestGapSlots() * cycle.getChannel().getSlotSeconds();
        return sizeHolds
                && (!settings.keepsGaps()
                        || gapSeconds <= settings.longestWait().toMillis() / 1000.0 + 1e-6);
    }

    /** A receiver takes a page's list of parts for the truth, even where the missing one airs for another page. */
    private boolean listsItsParts(AiredPage page) {
        List<String> embedded = demand.found().parts().getOrDefault(page.getName(), List.of());
        if (embedded.isEmpty()) {
            return true;
        }
        Set<String> listed = page.getObjects().stream()
                .map(object -> cycle.getObjects().get(object).getName())
                .collect(Collectors.toSet());
        return embedded.stream().allMatch(part -> listed.contains(part) || settings.bytesOf(part, demand) == null);
    }
}
