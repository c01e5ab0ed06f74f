package io.roundcast.topology.demand;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The parts that a set of pages has in common. Its marker is the style sheet that was sent in full with the most of
 * them, or any part where they share no style sheet. A client that lacked the marker came with nothing, so its view is
 * cold, and shows all the page's parts. That holds where many readers share an address, too.
 */
final class Template {
    /** What a page's own views say about whether it uses the template. */
    enum Use {
        SEEN,
        UNKNOWN,
        RULED_OUT
    }

    /** Fewer pages than this show no pattern. */
    static final int MIN_PAGES = 3;

    /** Only the latest cold views count, so that the template follows a change of design. */
    private static final int MAX_COLD_PAGES = 50;

    /** A page is ruled out where the chance that its new clients all held the marker is under this. */
    private static final double CHANCE_FOR_NEW_CLIENTS = 0.1;

    /** The same for all its requests. It is far lower, since some pages are reached only from other pages. */
    private static final double CHANCE_FOR_REQUESTS = 0.001;

    /** A cold view that fetched less than this share of the template was cut short, or held some of it. */
    private static final double SHARE_OF_A_WHOLE_VIEW = 0.75;

    /** A part that is a stray on its page still counts if it came with this share of the cold views to be expected. */
    private static final double SHARE_OF_EXPECTED = 0.25;

    private final String marker;
    private final List<String> parts;

    /** Parts like the marker that several pages share, and none of the cold ones. They show another template. */
    private final Set<String> otherMarkers = new HashSet<>();

    private final double coldShareOfNewClients;
    private final double coldShareOfRequests;

    private Template(String marker, List<SeenPage> pages, Map<String, Integer> pagesByPart) {
        this.marker = marker;
        List<SeenPage> cold = pages.stream()
                .filter(page -> page.timesSentInFull(marker) > 0 && page.parts().contains(marker))
                .toList();
        this.parts = commonParts(cold, marker);
        pagesByPart.forEach((part, count) -> {
            if (count >= MIN_PAGES && isStyleSheet(part) == isStyleSheet(marker)) {
                otherMarkers.add(part);
            }
        });
        long newClients = 0;
        long coldNewClients = 0;
        long requests = 0;
        long coldRequests = 0;
        for (SeenPage page : cold) {
            page.parts().forEach(otherMarkers::remove);
            newClients += page.tally().uncached();
            coldNewClients += Math.min(page.tally().uncached(), page.timesSentInFull(marker));
            requests += page.tally().count();
            // The view that made the page a cold one says nothing about how common such views are.
            coldRequests += Math.min(page.tally().count(), page.timesSentInFull(marker)) - 1;
        }
        this.coldShareOfNewClients = coldNewClients / (newClients + 1.0);
        this.coldShareOfRequests = coldRequests / (requests - cold.size() + 1.0);
    }

    /** Empty where too few of the pages have had a cold view. */
    static Optional<Template> of(List<SeenPage> pages) {
        Map<String, Integer> pagesByPart = new HashMap<>();
        for (SeenPage page : pages) {
            for (String part : page.parts()) {
                if (page.timesSentInFull(part) > 0 && !ObjectKinds.isWellKnown(part)) {
                    pagesByPart.merge(part, 1, Integer::sum);
                }
            }
        }
        return pagesByPart.entrySet().stream()
                .filter(part -> part.getValue() >= MIN_PAGES)
                .max(Comparator.comparing((Map.Entry<String, Integer> part) -> isStyleSheet(part.getKey()))
                        .thenComparing(Map.Entry.comparingByValue())
                        .thenComparing(Map.Entry.comparingByKey()))
                .map(marker -> new Template(marker.getKey(), pages, pagesByPart));
    }

    /** Whether {@code some} are at least two thirds of {@code all}. */
    static boolean isMost(long some, long all) {
        return 3 * some >= 2 * all;
    }

    boolean isMarkedByStyleSheet() {
        return isStyleSheet(marker);
    }

    Use useBy(SeenPage page) {
        double expected = Math.max(
                coldShareOfNewClients * (double) page.tally().uncached(),
                coldShareOfRequests * (double) page.tally().count());
        if (page.parts().contains(marker) || page.timesSentInFull(marker) > SHARE_OF_EXPECTED * expected) {
            return Use.SEEN;
        }
        boolean ruledOut = Math.pow(
                                1 - coldShareOfNewClients, (double) page.tally().uncached())
                        < CHANCE_FOR_NEW_CLIENTS
                || Math.pow(1 - coldShareOfRequests, (double) page.tally().count()) < CHANCE_FOR_REQUESTS
                || page.parts().stream().anyMatch(otherMarkers::contains);
        return ruledOut ? Use.RULED_OUT : Use.UNKNOWN;
    }

    /**
     * The page's parts with the template's, in order of name. A page that has had a whole cold view, or two of any kind,
     * gains only those that such views fetched, and that are strays beside its parts that no cache holds.
     */
    List<String> complete(SeenPage page) {
        if (page.links().isEmpty()) {
            return parts;
        }
        long coldViews = page.timesSentInFull(marker);
        List<String> fetched = parts.stream()
                .filter(part -> page.timesFetched(part) > SHARE_OF_EXPECTED * (double) coldViews)
                .toList();
        boolean shown = coldViews > 1 || (coldViews == 1 && fetched.size() >= SHARE_OF_A_WHOLE_VIEW * parts.size());
        return Stream.concat(page.parts().stream(), (shown ? fetched : parts).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static List<String> commonParts(List<SeenPage> cold, String marker) {
        List<SeenPage> latest = cold.stream()
                .sorted(Comparator.comparingLong((SeenPage page) ->
                                Objects.requireNonNull(page.links().get(marker)).asOfMillis())
                        .reversed()
                        .thenComparing(SeenPage::name))
                .limit(MAX_COLD_PAGES)
                .toList();
        Map<String, Integer> pagesByPart = new HashMap<>();
        latest.forEach(page -> page.parts().forEach(part -> pagesByPart.merge(part, 1, Integer::sum)));
        return pagesByPart.entrySet().stream()
                .filter(part -> isMost(part.getValue(), latest.size()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private static boolean isStyleSheet(String part) {
        return ObjectKinds.extensionOf(part).equals("css");
    }
}
