package io.roundcast.topology.demand;

import java.util.List;
import java.util.Map;

/**
 * A page with what its own views have fetched.
 *
 * @param links the tally of each part that was ever fetched with it
 * @param parts those of them that are not strays, in order of name
 */
record SeenPage(String name, Tally tally, Map<String, Tally> links, List<String> parts) {
    long timesFetched(String part) {
        Tally link = links.get(part);
        return link == null ? 0 : link.count();
    }

    /** How often a client that did not hold the part fetched it with this page. */
    long timesSentInFull(String part) {
        Tally link = links.get(part);
        return link == null ? 0 : link.uncached();
    }
}
