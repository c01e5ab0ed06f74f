package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.connectors.parts.EmbeddedParts;
import io.roundcast.schemas.avro.ObjectFinding;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * One version of an object, with all that is worked out once for it.
 *
 * @param file describes the object itself; its storage is gone where gzip airs in its place
 * @param aired the bytes that are cut into symbols
 * @param embedded what it loads, if it is a page or a style sheet
 */
record Content(Spool.Copy file, Spool.Copy aired, List<String> embedded) {
    /** A larger file is compressed only if its start shrinks to this share, and at a quicker level. */
    private static final double WORTH_TRYING = 0.97;

    private static final int SMALL_BYTES = 4 << 20;

    /** Takes the copy over, and releases it if it fails. */
    static Content of(String name, Spool.Copy file, ContentSource source, Coding coding, Spool spool)
            throws Unairable, IOException {
        Spool.Copy aired = null;
        try {
            List<String> embedded =
                    EmbeddedParts.of(ContentSource.locate(name).path(), file.type(), file.stream()).stream()
                            .map(source::withinSite)
                            .distinct()
                            .toList();
            Spool.Copy gzip = coding.compress() ? compressed(file, coding.packetBytes(), spool) : null;
            aired = gzip == null ? file : gzip;
            return new Content(file, aired, embedded);
        } finally {
            if (!file.equals(aired)) {
                spool.release(file);
            }
        }
    }

    boolean isGzip() {
        return !aired.equals(file);
    }

    ObjectFinding finding(String name) {
        return new ObjectFinding(name, file.bytes(), null, isGzip() ? aired.bytes() : null, embedded);
    }

    /** Null where gzip would save no packet, or the spool has no room for it. */
    private static Spool.@Nullable Copy compressed(Spool.Copy file, int packetBytes, Spool spool) throws IOException {
        boolean small = file.bytes() <= SMALL_BYTES;
        if (file.bytes() <= packetBytes
                || file.bytes() > FileEntry.MAX_INFLATED_BYTES
                || !(small || startShrinks(file))) {
            return null;
        }
        try {
            Spool.Copy gzip = spool.take(new ContentSource.Opened(
                    new GzipStream(file.stream(), small ? Deflater.BEST_COMPRESSION : Deflater.DEFAULT_COMPRESSION),
                    -1,
                    file.type(),
                    Map.of()));
            if ((gzip.bytes() - 1) / packetBytes < (file.bytes() - 1) / packetBytes) {
                return gzip;
            }
            spool.release(gzip);
            return null;
        } catch (Unairable noRoom) {
            return null;
        }
    }

    private static boolean startShrinks(Spool.Copy file) throws IOException {
        try (InputStream gzip = new GzipStream(file.storage().stream(Storage.MOST_HEAP_BYTES), Deflater.BEST_SPEED)) {
            return gzip.readAllBytes().length < WORTH_TRYING * Storage.MOST_HEAP_BYTES;
        }
    }
}
