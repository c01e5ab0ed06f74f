package io.roundcast.topology.demand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Learns each page's parts from all its views. A browser's cache hides parts from any one view, while a receiver that
 * tunes in may hold none of them, so a page's bundle is the set learned and not the set seen.
 */
final class BundleLearner {
    /**
     * A part must come with this share of the page's most fetched part. The page's own views are no measure, since
     * many of them fetch no part at all.
     */
    private static final double SHARE_OF_TOP_PART = 0.1;

    /** This share of the page's views is the floor, which keeps a stray request off a page that has no parts. */
    private static final double SHARE_OF_VIEWS = 0.01;

    private final DemandSettings settings;
    private final Map<String, Double> views = new HashMap<>();
    private final Map<String, Long> bytes = new HashMap<>();
    private final Map<String, Map<String, Tally>> links = new TreeMap<>();
    private final Map<String, Tally> objects = new HashMap<>();
    private final long nowMillis;

    /** @param entries tallies by object, or by page, a space and part */
    BundleLearner(DemandSettings settings, Map<String, Tally> entries) {
        this.settings = settings;
        this.nowMillis =
                entries.values().stream().mapToLong(Tally::asOfMillis).max().orElse(0);
        entries.forEach((key, tally) -> {
            int space = key.indexOf(' ');
            String object = key.substring(space + 1);
            // A pattern may be newer than the tally.
            if (settings.exclude().matches(object)) {
                return;
            }
            if (space < 0) {
                objects.put(object, tally);
            } else {
                links.computeIfAbsent(key.substring(0, space), page -> new TreeMap<>())
                        .put(object, tally);
            }
        });
    }

    Demand learn() {
        objects.forEach((object, tally) -> {
            if (tally.views() > 0) {
                views.put(object, tally.views() * tally.fading(nowMillis, settings.halfLife()));
            }
            if (tally.bytes() > 0) {
                bytes.put(object, tally.bytes());
            }
        });
        Map<String, List<String>> parts = new HashMap<>();
        links.forEach((page, fetched) -> parts.put(page, partsOf(page, fetched)));
        return Demand.of(
                views.entrySet().stream()
                        .map(page -> new Demand.Page(
                                page.getKey(), page.getValue(), parts.getOrDefault(page.getKey(), List.of()))),
                bytes);
    }

    /** What was fetched with a page but is not one of its parts is still wanted, and counts as a view of its own. */
    private List<String> partsOf(String page, Map<String, Tally> fetched) {
        Tally viewed = objects.get(page);
        double floor = viewed == null ? Double.POSITIVE_INFINITY : standing(viewed) + Math.log(SHARE_OF_VIEWS);
        for (Tally link : fetched.values()) {
            floor = Math.max(floor, standing(link) + Math.log(SHARE_OF_TOP_PART));
        }
        List<String> parts = new ArrayList<>();
        for (Map.Entry<String, Tally> link : fetched.entrySet()) {
            Tally tally = link.getValue();
            if (standing(tally) >= floor) {
                parts.add(link.getKey());
            } else {
                views.merge(link.getKey(), tally.weight() * tally.fading(nowMillis, settings.halfLife()), Double::sum);
            }
        }
        return List.copyOf(parts);
    }

    private double standing(Tally tally) {
        return tally.standing(settings.halfLife());
    }
}
