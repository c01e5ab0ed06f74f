package io.roundcast.topology.demand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Learns each page's parts from all its views, and from other pages' where those show {@link HiddenParts}. A browser's
 * cache hides parts from any one view, while a receiver that tunes in may hold none of them, so a page's bundle is the
 * set learned and not the set seen.
 */
final class BundleLearner {
    /**
     * A part must come with this share of the page's most fetched part. The page's own views are no measure, since
     * many of them fetch no part at all.
     */
    private static final double SHARE_OF_TOP_PART = 0.1;

    /** This share of the page's views is the floor, which keeps a stray request off a page that has no parts. */
    private static final double SHARE_OF_VIEWS = 0.01;

    /** All that the tallies say of one name. */
    private static final class Known {
        final String name;

        /** By part. */
        Map<String, Tally> links = Map.of();

        @Nullable
        Tally tally;

        Known(String name) {
            this.name = name;
        }
    }

    private final DemandSettings settings;
    private final Map<String, Known> byName;
    private final Map<String, Double> loneRequests = new HashMap<>();
    private long nowMillis = Long.MIN_VALUE;

    /** @param entries tallies by object, or by page, a space and part */
    BundleLearner(DemandSettings settings, TallyMap entries) {
        this.settings = settings;
        this.byName = new LinkedHashMap<>(entries.size());
        entries.forEach(this::file);
    }

    Demand learn() {
        Map<String, Long> bytes = new HashMap<>(2 * byName.size());
        Map<String, Variation> varying = new HashMap<>();
        List<SeenPage> pages = new ArrayList<>();
        for (Known known : byName.values()) {
            Tally tally = known.tally;
            // A page that only Referers name is on another site.
            if (tally == null || tally.count() == 0) {
                known.links.forEach((part, link) -> countAlone(part, link.weight(), link));
                continue;
            }
            if (tally.bytes() > 0) {
                bytes.put(known.name, tally.bytes());
            }
            Variation variation = Variation.of(known.name, tally);
            if (variation != null) {
                varying.put(known.name, variation);
            }
            if (ObjectKinds.isPart(known.name, settings)) {
                countAlone(known.name, tally.views(), tally);
                known.links.forEach((part, link) -> countAlone(part, link.weight(), link));
            } else {
                pages.add(new SeenPage(known.name, tally, known.links, partsOf(tally, known.links)));
            }
        }
        HiddenParts hidden = new HiddenParts(pages);
        return Demand.of(
                pages.stream()
                        .map(page -> new Demand.Page(
                                page.name(), decayed(page.tally().views(), page.tally()), hidden.partsOf(page))),
                loneRequests,
                bytes,
                varying);
    }

    private void file(String key, Tally tally) {
        nowMillis = Math.max(nowMillis, tally.asOfMillis());
        int space = key.indexOf(' ');
        String name = key.substring(space + 1);
        // A pattern may be newer than the tally.
        if (settings.exclude().matches(name)) {
            return;
        }
        Known object = byName.computeIfAbsent(name, Known::new);
        if (space < 0) {
            object.tally = tally;
            return;
        }
        Known page = byName.computeIfAbsent(key.substring(0, space), Known::new);
        if (page.links.isEmpty()) {
            page.links = new HashMap<>();
        }
        page.links.put(object.name, tally);
    }

    /** What was fetched with a page but is not one of its parts is still wanted, and counts as a lone part. */
    private List<String> partsOf(Tally page, Map<String, Tally> links) {
        if (links.isEmpty()) {
            return List.of();
        }
        double floor = page.standing(settings.halfLife()) + Math.log(SHARE_OF_VIEWS);
        for (Tally link : links.values()) {
            floor = Math.max(floor, link.standing(settings.halfLife()) + Math.log(SHARE_OF_TOP_PART));
        }
        List<String> parts = new ArrayList<>(links.size());
        for (Map.Entry<String, Tally> link : links.entrySet()) {
            if (link.getValue().standing(settings.halfLife()) >= floor) {
                parts.add(link.getKey());
            } else {
                countAlone(link.getKey(), link.getValue().weight(), link.getValue());
            }
        }
        parts.sort(null);
        return List.copyOf(parts);
    }

    private void countAlone(String part, double requests, Tally asOf) {
        if (requests > 0) {
            loneRequests.merge(part, decayed(requests, asOf), Double::sum);
        }
    }

    private double decayed(double weight, Tally asOf) {
        return weight * asOf.fading(nowMillis, settings.halfLife());
    }
}
