package io.roundcast.topology.demand;

import io.roundcast.schemas.avro.Request;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The request pipeline of one area in memory, with no broker: the same rules, and so the same popularity. */
public final class OfflineDemand {
    private final RequestSorter sorter;
    private final Tallies tallies;
    private final Popularity popularity;
    private final long nowMillis;
    private final Visits visits = new Visits(4 * Visits.MOST_IN_A_PARTITION);

    /** @param now the wall clock's time, against which requests are found to be dated in the future */
    public OfflineDemand(String area, DemandSettings settings, Instant now) {
        this.sorter = new RequestSorter(area, settings, new Agents(settings.robots()));
        this.tallies = new Tallies(settings);
        this.popularity = new Popularity(settings, tallies);
        this.nowMillis = now.toEpochMilli();
    }

    public void add(Request request) {
        Fetch fetch = sorter.sort(request);
        LeftOut reason = Rejection.isFutureDated(request.getTime(), nowMillis) ? LeftOut.FUTURE_DATED : fetch.leftOut();
        if (reason != null) {
            PageViews.countLeftOut(fetch, reason, tallies);
            return;
        }
        count(fetch);
    }

    /** Counts a fetch that is demand, and gives its page as {@link PageViews#count} does. */
    @Nullable
    String count(Fetch fetch) {
        String page = visits.count(fetch, visits.of(fetch.visitor()), tallies);
        tallies.evictIfFull();
        return page;
    }

    /** For another pipeline to read. */
    public TallyTable tallies() {
        return tallies;
    }

    public Popularity.Totals totals() {
        return popularity.totals();
    }

    public Demand demand() {
        return popularity.snapshot().get();
    }
}
