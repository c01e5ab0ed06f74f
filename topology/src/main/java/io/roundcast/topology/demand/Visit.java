package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Codec;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of one visitor: the page that it is loading, and its last downloads. Each request is placed as it
 * arrives, from this visitor's earlier requests alone, so no timer closes a page view, and the outcome does not depend
 * on how visitors interleave across partitions.
 */
final class Visit {
    /** How many visitors a partition remembers; the one seen least recently is forgotten. */
    static final int MOST_REMEMBERED = 50_000;

    static final Codec<Visit> CODEC = new Codec<>(Visit::write, Visit::read);

    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final long SAME_SITTING_MILLIS = Duration.ofMinutes(10).toMillis();
    private static final int MOST_DOWNLOADS = 8;
    private static final long SMALLEST_RANGED_PART_BYTES = 64 * 1024;

    private String page = "";
    private long activeAtMillis = NEVER;
    private long frontPageAtMillis = NEVER;

    /** When each object, known by its fingerprint, was last fetched; the oldest first. */
    private final Map<Long, Long> downloads = new LinkedHashMap<>();

    /** Whether this fetch is a further range of a download that has been counted. */
    boolean continuesDownload(Fetch fetch) {
        if (!fetch.range() && fetch.origin() != Fetch.Origin.PAGE && fetch.bytes() < SMALLEST_RANGED_PART_BYTES) {
            return false;
        }
        long object = Fingerprint.of(fetch.object());
        Long last = downloads.remove(object);
        downloads.put(object, fetch.timeMillis());
        if (downloads.size() > MOST_DOWNLOADS) {
            downloads.remove(downloads.keySet().iterator().next());
        }
        return fetch.range() && last != null && isNear(fetch, last, SAME_SITTING_MILLIS);
    }

    /** The page that this fetch is a part of, or null where it is a view of its own. */
    @Nullable
    String place(Fetch fetch, Duration partWindow) {
        String owner = switch (fetch.origin()) {
            case PAGE, OTHER_SITE -> null;
            case NAMED_PAGE -> fetch.referer();
            case FRONT_PAGE ->
                isNear(fetch, frontPageAtMillis, SAME_SITTING_MILLIS)
                        ? fetch.referer()
                        : pageWithin(fetch, partWindow.toMillis());
            case OTHER_PART -> pageWithin(fetch, SAME_SITTING_MILLIS);
            case UNSTATED -> pageWithin(fetch, partWindow.toMillis());
        };
        // Where a cache held the page itself, its first part stands in for it, so that the view still counts once.
        if (fetch.origin() != Fetch.Origin.OTHER_SITE) {
            page = owner == null ? fetch.object() : owner;
            activeAtMillis = fetch.timeMillis();
            frontPageAtMillis = page.equals("/") ? activeAtMillis : frontPageAtMillis;
        }
        return fetch.object().equals(owner) ? null : owner;
    }

    private @Nullable String pageWithin(Fetch fetch, long millis) {
        return !page.isEmpty() && isNear(fetch, activeAtMillis, millis) ? page : null;
    }

    /** A server writes a line when the response ends, so a line can be older than the one before it. */
    private static boolean isNear(Fetch fetch, long thenMillis, long millis) {
        return Math.abs(fetch.timeMillis() - thenMillis) <= millis;
    }

    private void write(Encoder out) throws IOException {
        out.writeString(page);
        out.writeLong(activeAtMillis);
        out.writeLong(frontPageAtMillis);
        out.writeInt(downloads.size());
        for (Map.Entry<Long, Long> download : downloads.entrySet()) {
            out.writeLong(download.getKey());
            out.writeLong(download.getValue());
        }
    }

    private static Visit read(Decoder in) throws IOException {
        Visit visit = new Visit();
        visit.page = in.readString();
        visit.activeAtMillis = in.readLong();
        visit.frontPageAtMillis = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            visit.downloads.put(in.readLong(), in.readLong());
        }
        return visit;
    }
}
