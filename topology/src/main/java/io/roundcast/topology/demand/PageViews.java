package io.roundcast.topology.demand;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Turns each fetch into the tallies that it adds to. */
final class PageViews {
    private PageViews() {}

    static void countLeftOut(Fetch fetch, LeftOut reason, Tallies tallies) {
        tallies.of(Account.REQUESTS).add(reason.label(), Tally.of(fetch.timeMillis(), false, 0));
    }

    /**
     * Counts a fetch that is demand, and moves its visit on.
     *
     * @return the page whose view it belongs to, or else the object itself; null for a further range
     */
    static @Nullable String count(Fetch fetch, Visit visit, Tallies tallies) {
        if (visit.continuesDownload(fetch)) {
            countLeftOut(fetch, LeftOut.FURTHER_RANGE, tallies);
            return null;
        }
        Duration partWindow = tallies.settings().partWindow();
        boolean newClient = visit.isNew();
        if (visit.startsCachedView(fetch)) {
            tallies.of(Account.OBJECTS).add(fetch.referer(), Tally.ofCachedView(fetch.timeMillis()));
        }
        boolean counted = visit.followsItsParts(fetch, partWindow);
        String page = visit.place(fetch, partWindow);
        Tally one = Tally.of(fetch.timeMillis(), false, 0);
        tallies.of(Account.REQUESTS).add(Account.DEMAND, one);
        tallies.of(Account.OBJECTS).add(fetch.object(), Tally.ofObject(fetch, page == null && !counted, newClient));
        if (!fetch.group().isEmpty()) {
            tallies.of(Account.GROUP_OBJECTS).add(fetch.group() + " " + fetch.object(), one);
            tallies.of(Account.GROUP_REQUESTS).add(fetch.group(), one);
            tallies.of(Account.GROUP_BYTES)
                    .add(fetch.group(), new Tally(fetch.bytes(), 0, 0, fetch.timeMillis(), 0, 0));
        }
        if (page == null) {
            return fetch.object();
        }
        tallies.of(Account.OBJECTS).add(page + " " + fetch.object(), Tally.ofLink(fetch));
        return page;
    }
}
