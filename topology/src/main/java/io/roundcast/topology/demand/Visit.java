package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Codec;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of one visitor: the page that it is loading, and its last downloads. Each request is placed as it
 * arrives, from this visitor's earlier requests alone, so no timer closes a page view, and the outcome does not depend
 * on how visitors interleave across partitions.
 */
final class Visit {

    static final Codec<Visit> CODEC = new Codec<>(Visit::write, Visit::read);

    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final long SAME_SITTING_MILLIS = Duration.ofMinutes(10).toMillis();
    private static final int MOST_DOWNLOADS = 8;
    private static final long SMALLEST_RANGED_PART_BYTES = 64 * 1024;

    final long visitor;

    /** Whether the visit waits to be written to the store. */
    boolean unsaved;

    private String page = "";
    private long activeAtMillis = NEVER;
    private long frontPageAtMillis = NEVER;

    /**
     * Pairs of an object's fingerprint and when it was last fetched; the oldest first. A page that came from a cache is under
     * the complement of its fingerprint.
     */
    private long[] downloads = {};

    Visit(long visitor) {
        this.visitor = visitor;
    }

    int pageChars() {
        return page.length();
    }

    /** Whether no page of this visitor is known. */
    boolean isNew() {
        return activeAtMillis == NEVER;
    }

    /** Whether this fetch is a further range of a download that has been counted. */
    boolean continuesDownload(Fetch fetch) {
        if (!fetch.range() && fetch.origin() != Fetch.Origin.PAGE && fetch.bytes() < SMALLEST_RANGED_PART_BYTES) {
            return false;
        }
        long object = Fingerprint.of(fetch.object());
        boolean continues = fetch.range() && isNear(fetch, timeOf(object), SAME_SITTING_MILLIS);
        remember(object, fetch.timeMillis());
        return continues;
    }

    /**
     * Whether this is the first part of a page that the visitor has not asked for lately, and so took from a cache. A new
     * visitor that is sent the part in full shows no sign of a cache.
     */
    boolean startsCachedView(Fetch fetch) {
        if (fetch.origin() != Fetch.Origin.NAMED_PAGE
                || fetch.referer().equals(pageWithin(fetch, SAME_SITTING_MILLIS))) {
            return false;
        }
        if (isNew() && fetch.bytes() > 0) {
            return false;
        }
        long named = Fingerprint.of(fetch.referer());
        if (isNear(fetch, timeOf(named), SAME_SITTING_MILLIS) || isNear(fetch, timeOf(~named), SAME_SITTING_MILLIS)) {
            return false;
        }
        remember(~named, fetch.timeMillis());
        return true;
    }

    /** Whether this is a slow page whose parts were logged first, and have counted its view. */
    boolean followsItsParts(Fetch fetch, Duration partWindow) {
        if (fetch.origin() != Fetch.Origin.PAGE) {
            return false;
        }
        long cached = ~Fingerprint.of(fetch.object());
        boolean follows = isNear(fetch, timeOf(cached), partWindow.toMillis());
        if (follows) {
            remember(cached, NEVER);
        }
        return follows;
    }

    /** The page that this fetch is a part of; null for a page, and for a lone part. */
    @Nullable
    String place(Fetch fetch, Duration partWindow) {
        String owner = switch (fetch.origin()) {
            case PAGE, OTHER_SITE -> null;
            case NAMED_PAGE -> fetch.referer();
            case WELL_KNOWN -> fetch.referer().isEmpty() ? null : fetch.referer();
            case FRONT_PAGE ->
                isNear(fetch, frontPageAtMillis, SAME_SITTING_MILLIS)
                        ? fetch.referer()
                        : pageWithin(fetch, partWindow.toMillis());
            case OTHER_PART -> pageWithin(fetch, SAME_SITTING_MILLIS);
            case UNSTATED -> pageWithin(fetch, partWindow.toMillis());
        };
        String current = fetch.origin() == Fetch.Origin.PAGE ? fetch.object() : owner;
        if (current != null && fetch.origin() != Fetch.Origin.WELL_KNOWN) {
            page = current;
            activeAtMillis = fetch.timeMillis();
            frontPageAtMillis = page.equals("/") ? activeAtMillis : frontPageAtMillis;
        }
        return fetch.object().equals(owner) ? null : owner;
    }

    private int indexOf(long fingerprint) {
        int at = 0;
        while (at < downloads.length && downloads[at] != fingerprint) {
            at += 2;
        }
        return at;
    }

    private long timeOf(long fingerprint) {
        int at = indexOf(fingerprint);
        return at < downloads.length ? downloads[at + 1] : NEVER;
    }

    private void remember(long fingerprint, long timeMillis) {
        int at = indexOf(fingerprint);
        boolean known = at < downloads.length;
        if (known || downloads.length == 2 * MOST_DOWNLOADS) {
            int dropped = known ? at : 0;
            System.arraycopy(downloads, dropped + 2, downloads, dropped, downloads.length - dropped - 2);
        } else {
            downloads = Arrays.copyOf(downloads, downloads.length + 2);
        }
        downloads[downloads.length - 2] = fingerprint;
        downloads[downloads.length - 1] = timeMillis;
    }

    private @Nullable String pageWithin(Fetch fetch, long millis) {
        return !page.isEmpty() && isNear(fetch, activeAtMillis, millis) ? page : null;
    }

    /** A server writes a line when the response ends, so a line can be older than the one before it. */
    private static boolean isNear(Fetch fetch, long thenMillis, long millis) {
        return Math.abs(fetch.timeMillis() - thenMillis) <= millis;
    }

    private void write(Encoder out) throws IOException {
        out.writeLong(visitor);
        out.writeString(page);
        out.writeLong(activeAtMillis);
        out.writeLong(frontPageAtMillis);
        out.writeInt(downloads.length);
        for (long number : downloads) {
            out.writeLong(number);
        }
    }

    private static Visit read(Decoder in) throws IOException {
        Visit visit = new Visit(in.readLong());
        visit.page = in.readString();
        visit.activeAtMillis = in.readLong();
        visit.frontPageAtMillis = in.readLong();
        visit.downloads = new long[in.readInt()];
        for (int at = 0; at < visit.downloads.length; at++) {
            visit.downloads[at] = in.readLong();
        }
        return visit;
    }
}
