package io.roundcast.topology.demand;

import io.roundcast.schemas.avro.Request;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A whole log, held so that it can be lived through again: its page views, and the demand as it stood at any time. */
public final class History {
    /** One page view, with the objects that it really fetched, less the icon. The first is its page, unless a cache held that. */
    public record View(long timeMillis, List<String> objects) {}

    /**
     * One request that is demand.
     *
     * @param bytes the object's size as the log has shown it so far; 0 where it has not
     */
    public record Hit(long timeMillis, String group, String object, long bytes) {}

    private record Viewer(long visitor, String page) {}

    private record Opened(String page, View view) {}

    /** Parts that come later than this after their page are another view. */
    private static final long LONGEST_VIEW_MILLIS = Duration.ofMinutes(10).toMillis();

    private final String area;
    private final DemandSettings settings;
    private final Instant now;
    private final RequestSorter sorter;
    private final List<Fetch> lines = new ArrayList<>();
    private final Map<String, String> texts = new HashMap<>();

    /** @param now the wall clock's time, against which requests are found to be dated in the future */
    public History(String area, DemandSettings settings, Instant now) {
        this.area = area;
        this.settings = settings;
        this.now = now;
        this.sorter = new RequestSorter(area, settings, new Agents(settings.robots()));
    }

    public void add(Request request) {
        Fetch fetch = sorter.sort(request);
        if (fetch.leftOut() == null && !Rejection.isFutureDated(request.getTime(), now.toEpochMilli())) {
            lines.add(new Fetch(
                    area,
                    fetch.visitor(),
                    fetch.timeMillis(),
                    null,
                    shared(fetch.object()),
                    fetch.origin(),
                    shared(fetch.referer()),
                    fetch.bytes(),
                    fetch.range(),
                    fetch.group(),
                    fetch.query()));
        }
    }

    /** The page views in order of time. */
    public List<View> views() {
        Past past = past();
        past.advanceTo(Long.MAX_VALUE);
        return past.pageViews();
    }

    /** The requests in order of time, a download in ranges as one. */
    public List<Hit> hits() {
        Past past = past();
        past.advanceTo(Long.MAX_VALUE);
        return past.hits;
    }

    /** The demand after the last line. */
    public Demand demand() {
        Past past = past();
        past.advanceTo(Long.MAX_VALUE);
        return past.learned();
    }

    /** A reader that starts before the first line. */
    public Past past() {
        lines.sort(Comparator.comparingLong(Fetch::timeMillis));
        return new Past();
    }

    private String shared(String text) {
        return texts.computeIfAbsent(text, same -> same);
    }

    /** What the lines before some time show. It only moves forward. */
    public final class Past {
        private final OfflineDemand pipeline = new OfflineDemand(area, settings, now);
        private final List<Opened> opened = new ArrayList<>();
        private final List<Hit> hits = new ArrayList<>();
        private final Map<Viewer, View> open = new HashMap<>();
        private int read;

        private Past() {}

        public void advanceTo(long timeMillis) {
            while (read < lines.size() && lines.get(read).timeMillis() < timeMillis) {
                take(lines.get(read++));
            }
        }

        /** The demand that the service would hold: one learned bundle for each page. */
        public Demand learned() {
            return pipeline.demand();
        }

        /** The popularity state that the service would hold, which moves on with this reader. */
        public TallyTable tallies() {
            return pipeline.tallies();
        }

        /** The alternative, for comparison: one bundle for each set of objects that a view was seen to fetch. */
        public Demand seen() {
            List<View> views = pageViews();
            Demand learned = learned();
            long latest = views.isEmpty() ? 0 : views.get(views.size() - 1).timeMillis();
            Map<List<String>, Double> weights = new LinkedHashMap<>();
            for (View view : views) {
                List<String> set = Stream.concat(
                                view.objects().stream().limit(1),
                                view.objects().stream().skip(1).sorted())
                        .toList();
                weights.merge(
                        set, Tally.of(view.timeMillis(), true, 0).fading(latest, settings.halfLife()), Double::sum);
            }
            return Demand.of(
                    weights.entrySet().stream()
                            .map(set -> new Demand.Page(
                                    set.getKey().get(0),
                                    set.getValue(),
                                    set.getKey().subList(1, set.getKey().size()))),
                    learned.loneParts(),
                    learned.bytes(),
                    learned.varying());
        }

        /** A page that only Referers name is on another site, so its views are not this site's. */
        private List<View> pageViews() {
            return opened.stream()
                    .filter(each -> {
                        Tally page = tallies().ofObject(each.page());
                        return page != null && page.count() > 0;
                    })
                    .map(Opened::view)
                    .toList();
        }

        private void take(Fetch fetch) {
            String page = pipeline.count(fetch);
            if (page == null) {
                return;
            }
            Tally known = tallies().ofObject(fetch.object());
            hits.add(new Hit(
                    fetch.timeMillis(),
                    fetch.group().isEmpty() ? Groups.OTHER : fetch.group(),
                    fetch.object(),
                    known == null ? fetch.bytes() : known.bytes()));
            if (fetch.origin() == Fetch.Origin.WELL_KNOWN || ObjectKinds.isPart(page, settings)) {
                return;
            }
            Viewer key = new Viewer(fetch.visitor(), page);
            View view = page.equals(fetch.object()) ? null : open.get(key);
            if (view == null || fetch.timeMillis() - view.timeMillis() > LONGEST_VIEW_MILLIS) {
                view = new View(fetch.timeMillis(), new ArrayList<>(1));
                opened.add(new Opened(page, view));
                open.put(key, view);
            }
            if (!view.objects().contains(fetch.object())) {
                view.objects().add(fetch.object());
            }
        }
    }
}
