package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.FileEntry;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that is known of one TOI. */
final class Transfer {
    private static final int PLAIN_BYTES = 512;
    private static final int BYTES_PER_PART = 64;

    private @Nullable FileEntry entry;
    private @Nullable Assembly assembly;
    private String key = "";
    private long entryBytes;
    private long announcedNanos;
    private boolean written;

    /** The {@link FileEntry#keyOf key} of its name; empty until a table has named it. */
    String key() {
        return key;
    }

    List<String> parts() {
        return entry == null ? List.of() : entry.parts();
    }

    /** Whether a table gives this TOI to other bytes than before. */
    boolean isOtherThan(FileEntry next) {
        return entry != null
                && !(entry.name().equals(next.name())
                        && entry.md5().equals(next.md5())
                        && entry.bytes() == next.bytes()
                        && entry.gzip() == next.gzip());
    }

    void announce(FileEntry next, long sinceNanos) {
        if (!next.equals(entry)) {
            key = FileEntry.keyOf(next.name());
            entryBytes = 2L
                            * (next.name().length()
                                    + next.type().length()
                                    + next.md5().length())
                    + next.parts().stream()
                            .mapToLong(part -> BYTES_PER_PART + part.length())
                            .sum();
        }
        entry = next;
        announcedNanos = sinceNanos;
        if (next.bytes() == 0 && !next.gzip()) {
            assemblyFor(Blocking.of(0, 1));
        }
    }

    /** Once the file is written, packets are noted only while someone is timing them. */
    void add(AlcPacket packet, long nowNanos, boolean timed) throws IOException {
        Blocking blocking = packet.blocking() != null || entry == null ? packet.blocking() : entry.blocking();
        if (blocking == null || blocking.bytes() == 0) {
            return;
        }
        Assembly current = assemblyFor(blocking);
        if (current.fits() && (timed || !current.isUsed())) {
            current.add(packet, nowNanos);
        }
    }

    /** Delivers the file if it has just become whole. A corrupt one is collected anew. */
    Optional<ReceivedFile> deliverTo(Inbox inbox, boolean timed) throws IOException {
        Assembly whole = assembly;
        if (entry == null || whole == null) {
            return Optional.empty();
        }
        if (!whole.isUsed() && (!whole.fits() || (entry.gzip() && entry.bytes() > FileEntry.MAX_INFLATED_BYTES))) {
            whole.release();
            return Optional.of(new ReceivedFile(entry, null, "too-large"));
        }
        if (!whole.isReady()) {
            return Optional.empty();
        }
        ReceivedFile file = entry.gzip() || whole.blocking().bytes() == entry.bytes()
                ? inbox.deliver(entry, whole.storage().stream(whole.blocking().bytes()))
                : new ReceivedFile(entry, null, Inbox.CORRUPT);
        whole.release();
        written = file.fault() == null;
        if (Inbox.CORRUPT.equals(file.fault()) && whole.blocking().bytes() > 0) {
            reset();
        } else if (!timed) {
            whole.forgetArrivals();
        }
        return Optional.of(file);
    }

    /** Whether a receiver that tuned in at this time would hold the file now. */
    boolean isHeldBy(long tunedInNanos) {
        return written && announcedNanos - tunedInNanos > 0 && assembly != null && assembly.isWholeAfter(tunedInNanos);
    }

    long weightBytes() {
        return PLAIN_BYTES + entryBytes + (assembly == null ? 0 : assembly.weightBytes());
    }

    void reset() {
        if (assembly != null) {
            assembly.release();
        }
        assembly = null;
        written = false;
    }

    private Assembly assemblyFor(Blocking blocking) {
        if (assembly == null || !assembly.blocking().equals(blocking)) {
            reset();
            assembly = Assembly.of(blocking);
        }
        return assembly;
    }
}
