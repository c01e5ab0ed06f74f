package io.roundcast.topology.demand;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What an area's audience wants at one moment, and what is known of the objects.
 *
 * @param pages the pages, the most viewed first
 * @param loneParts the requests for each part that came with no page, each weighted by its age; they are not page views
 * @param varying the objects whose answers differ too much for one file to stand for them
 * @param bytes the size of each object whose size the log has shown
 * @param found what transmitters have found
 */
public record Demand(
        List<Page> pages,
        Map<String, Double> loneParts,
        Map<String, Variation> varying,
        Map<String, Long> bytes,

        Found found) {
    /** However old a page's views are, they keep this weight, so that no arithmetic meets a zero. */
    private static final double FAINTEST_VIEWS = 1e-9;

    /**
     * A page and the parts that a receiver needs with it.
     *
     * @param views page views, each weighted by its age; always above 0
     */
    public record Page(String name, double views, List<String> parts) {
        public Page {
            views = Math.max(views, FAINTEST_VIEWS);
        }
    }

    /** A demand for pages alone, with no finding. */
    public Demand(List<Page> pages, Map<String, Long> bytes) {
        this(pages, Map.of(), Map.of(), bytes, Found.NOTHING);
    }

    static Demand of(
            Stream<Page> inAnyOrder,
            Map<String, Double> loneParts,
            Map<String, Long> bytes,
            Map<String, Variation> varying) {
        return new Demand(
                inAnyOrder
                        .sorted(Comparator.comparingDouble(Page::views)
                                .reversed()
                                .thenComparing(Page::name))
                        .toList(),
                loneParts,
                varying,
                bytes,
                Found.NOTHING);
    }

    /** The same requests, with other parts and sizes. */
    public Demand correctedBy(List<Page> withTrueParts, Map<String, Long> estimatedBytes, Found findings) {
        return new Demand(withTrueParts, loneParts, varying, estimatedBytes, findings);
    }

    public double views() {
        return pages.stream().mapToDouble(Page::views).sum();
    }
}
