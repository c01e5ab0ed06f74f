package io.roundcast.topology.admission;

import io.roundcast.topology.facts.Fact;
import io.roundcast.topology.facts.Shelf;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** One area's usage samples: a key for each on the shelf, and a {@link Usage} for each task and resource on the heap. */
final class UsageBook {
    /** Which series a sample belongs to. */
    record Series(String task, String resource) {
        String idOf(long timeMillis) {
            return task + "\n" + resource + "\n" + timeMillis;
        }

        static Series of(String id) {
            String[] parts = id.split("\n", 3);
            return new Series(parts[0], parts[1]);
        }
    }

    static final String KIND = "sample";

    /** An area with many series remembers less of each. */
    private static final int MOST_SAMPLES = 2_000_000;

    private static final int MOST_SERIES = 100_000;

    private final Shelf shelf;
    private final int samples;
    private final Map<Series, Usage> usage = new HashMap<>();
    private final Map<Series, Long> arrivedMillis = new HashMap<>();

    UsageBook(Shelf shelf, int samples) {
        this.shelf = shelf;
        this.samples = samples;
        Map<Series, NavigableMap<Long, Double>> stored = new HashMap<>();
        shelf.scan(KIND, (id, fact) -> {
            Series series = Series.of(id);
            stored.computeIfAbsent(series, unused -> new TreeMap<>()).put(fact.timeMillis(), valueOf(fact));
            arrivedMillis.merge(series, fact.arrivedMillis(), Math::max);
        });
        stored.forEach((series, byTime) -> usage.put(series, Usage.of(byTime)));
    }

    static void state(Statements facts, String task, String resource, Instant time, double value) {
        facts.state(
                KIND,
                new Series(task, resource).idOf(time.toEpochMilli()),
                ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
    }

    /** Keeps a sample in place of its series' oldest, and says whether it is news. */
    boolean take(Statements.Statement sample) throws Rejection {
        Series series = Series.of(sample.id());
        Fact fact = sample.fact();
        Usage before = usage.getOrDefault(series, Usage.NONE);
        if (before.size() == 0 && usage.size() >= MOST_SERIES) {
            throw new Rejection(
                    "area-full",
                    "the area holds samples of " + MOST_SERIES
                            + " pairs of task and resource; end some tasks, or split the area");
        }
        int most = Math.min(samples, MOST_SAMPLES / (usage.size() + 1));
        Usage grown = before.with(fact.timeMillis(), valueOf(fact));
        if (grown.equals(before) || (before.size() >= most && fact.timeMillis() < before.timeMillis(0))) {
            return false;
        }
        shelf.put(KIND, sample.id(), fact);
        delete(series, grown, grown.size() - most);
        usage.put(series, grown.newest(most));
        arrivedMillis.put(series, fact.arrivedMillis());
        return true;
    }

    Map<Series, Usage> snapshot() {
        return Map.copyOf(usage);
    }

    /** Drops each series that has been silent since a time, unless its task is wanted. */
    void forget(Predicate<String> isWanted, long silentSinceMillis) {
        for (Map.Entry<Series, Usage> entry : snapshot().entrySet()) {
            Series series = entry.getKey();
            if (arrivedMillis.getOrDefault(series, 0L) < silentSinceMillis && !isWanted.test(series.task())) {
                delete(series, entry.getValue(), entry.getValue().size());
                usage.remove(series);
                arrivedMillis.remove(series);
            }
        }
    }

    private void delete(Series series, Usage held, int oldest) {
        for (int sample = 0; sample < oldest; sample++) {
            shelf.put(KIND, series.idOf(held.timeMillis(sample)), null);
        }
    }

    private static double valueOf(Fact fact) {
        return ByteBuffer.wrap(fact.body()).getDouble();
    }
}
