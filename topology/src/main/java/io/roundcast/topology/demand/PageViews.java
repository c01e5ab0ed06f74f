package io.roundcast.topology.demand;

import java.time.Duration;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns each fetch into the tallies that it adds to. */
final class PageViews {
    private PageViews() {}

    static void countLeftOut(Fetch fetch, LeftOut reason, BiConsumer<String, Tally> tallies) {
        tallies.accept(TallyKeys.totals(fetch.area()) + reason.label(), Tally.of(fetch.timeMillis(), false, 0));
    }

    /**
     * Counts a fetch that is demand, and moves its visit on.
     *
     * @return the page whose view it belongs to, which may be the object itself; null for a further range
     */
    static @Nullable String count(Fetch fetch, Visit visit, Duration partWindow, BiConsumer<String, Tally> tallies) {
        if (visit.continuesDownload(fetch)) {
            countLeftOut(fetch, LeftOut.FURTHER_RANGE, tallies);
            return null;
        }
        String area = fetch.area();
        String page = visit.place(fetch, partWindow);
        Tally one = Tally.of(fetch.timeMillis(), false, 0);
        tallies.accept(TallyKeys.totals(area) + TallyKeys.DEMAND, one);
        tallies.accept(
                TallyKeys.object(area, fetch.object()), Tally.of(fetch.timeMillis(), page == null, fetch.bytes()));
        if (!fetch.group().isEmpty()) {
            tallies.accept(TallyKeys.groupEntries(area) + fetch.group() + " " + fetch.object(), one);
            tallies.accept(TallyKeys.groupRequests(area) + fetch.group(), one);
            tallies.accept(
                    TallyKeys.groupBytes(area) + fetch.group(),
                    new Tally(fetch.bytes(), 0, 0, fetch.timeMillis(), 0, 0));
        }
        if (page == null) {
            return fetch.object();
        }
        tallies.accept(TallyKeys.link(area, page, fetch.object()), one);
        return page;
    }
}
