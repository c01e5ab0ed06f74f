package io.roundcast.topology.demand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

    private record Link(Known part, Tally tally, double standing) {}

    /** All that the tallies say of one name. */
    private static final class Known {
        final String name;
        final List<Link> links = new ArrayList<>(0);
        List<String> parts = List.of();
        boolean viewed;
        double views;

        @Nullable
        Tally tally;

        Known(String name) {
            this.name = name;
        }
    }

    private final DemandSettings settings;
    private final Map<String, Known> byName;
    private long nowMillis = Long.MIN_VALUE;

    /** @param entries tallies by object, or by page, a space and part */
    BundleLearner(DemandSettings settings, TallyMap entries) {
        this.settings = settings;
        this.byName = new LinkedHashMap<>(entries.size());
        entries.forEach(this::file);
    }

    Demand learn() {
        Map<String, Long> bytes = new HashMap<>(2 * byName.size());
        for (Known known : byName.values()) {
            Tally tally = known.tally;
            if (tally != null && tally.views() > 0) {
                view(known, tally.views(), tally);
            }
            if (tally != null && tally.bytes() > 0) {
                bytes.put(known.name, tally.bytes());
            }
            if (!known.links.isEmpty()) {
                known.parts = partsOf(known);
            }
        }
        return Demand.of(
                byName.values().stream()
                        .filter(known -> known.viewed)
                        .map(page -> new Demand.Page(page.name, page.views, page.parts)),
                bytes);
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
        } else {
            byName.computeIfAbsent(key.substring(0, space), Known::new)
                    .links
                    .add(new Link(object, tally, tally.standing(settings.halfLife())));
        }
    }

    /** What was fetched with a page but is not one of its parts is still wanted, and counts as a view of its own. */
    private List<String> partsOf(Known page) {
        double floor = page.tally == null
                ? Double.POSITIVE_INFINITY
                : page.tally.standing(settings.halfLife()) + Math.log(SHARE_OF_VIEWS);
        for (Link link : page.links) {
            floor = Math.max(floor, link.standing + Math.log(SHARE_OF_TOP_PART));
        }
        List<String> parts = new ArrayList<>(page.links.size());
        for (Link link : page.links) {
            if (link.standing >= floor) {
                parts.add(link.part.name);
            } else {
                view(link.part, link.tally.weight(), link.tally);
            }
        }
        parts.sort(null);
        return List.copyOf(parts);
    }

    private void view(Known page, double views, Tally asOf) {
        page.viewed = true;
        page.views += views * asOf.fading(nowMillis, settings.halfLife());
    }
}
