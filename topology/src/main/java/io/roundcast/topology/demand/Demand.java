package io.roundcast.topology.demand;

import java.util.List;
import java.util.Map;

/**
 * What an area's audience wants at one moment.
 *
 * @param pages the pages, the most viewed first
 * @param bytes the size of each object whose size the log has shown
 */
public record Demand(List<Page> pages, Map<String, Long> bytes) {
    /**
     * A page and the parts that a receiver needs with it.
     *
     * @param views page views, each weighted by its age; always above 0
     */
    public record Page(String name, double views, List<String> parts) {}

    public double views() {
        return pages.stream().mapToDouble(Page::views).sum();
    }
}
