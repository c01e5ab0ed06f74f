package io.roundcast.topology.demand;

import io.roundcast.schemas.avro.Request;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The request pipeline of one area in memory, with no broker: the same rules, and so the same popularity. */
public final class OfflineDemand {
    private static final int MOST_VISITORS = 4 * Visit.MOST_REMEMBERED;

    private final DemandSettings settings;
    private final RequestSorter sorter;
    private final Popularity popularity;
    private final TallyTable tallies = TallyTable.inMemory();
    private final long nowMillis;
    private final Map<String, Visit> visits = new LinkedHashMap<>(1024, 0.75f, true);

    /** @param now the wall clock's time, against which requests are found to be dated in the future */
    public OfflineDemand(String area, DemandSettings settings, Instant now) {
        this.settings = settings;
        this.sorter = new RequestSorter(area, settings);
        this.popularity = new Popularity(area, settings, tallies);
        this.nowMillis = now.toEpochMilli();
    }

    public void add(Request request) {
        Fetch fetch = sorter.sort(request);
        LeftOut reason = Rejection.isFutureDated(request.getTime(), nowMillis) ? LeftOut.FUTURE_DATED : fetch.leftOut();
        if (reason != null) {
            PageViews.countLeftOut(fetch, reason, popularity::add);
            return;
        }
        count(sorter.visitorOf(request), fetch);
    }

    /** Counts a fetch that is demand, and gives its page as {@link PageViews#count} does. */
    @Nullable
    String count(String visitor, Fetch fetch) {
        Visit visit = visits.computeIfAbsent(visitor, unknown -> new Visit());
        if (visits.size() > MOST_VISITORS) {
            visits.remove(visits.keySet().iterator().next());
        }
        return PageViews.count(fetch, visit, settings.partWindow(), popularity::add);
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
