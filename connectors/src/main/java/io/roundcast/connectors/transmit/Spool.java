package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Md5;
import io.roundcast.connectors.flute.Storage;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Takes copies of objects, so that what airs is one version whatever happens to the original. */
final class Spool {
    /** One version of an object. */
    record Copy(Storage storage, long bytes, String md5, String type, boolean onHeap) {
        boolean isSameAs(Copy other) {
            return bytes == other.bytes && md5.equals(other.md5) && type.equals(other.type);
        }
    }

    private static final long MOST_HEAP_BYTES = 64L << 20;
    private static final Duration LONGEST_READ = Duration.ofMinutes(5);

    private final long mostObjectBytes;
    private final long mostDiskBytes;
    private final AtomicLong heapBytes = new AtomicLong();
    private final AtomicLong diskBytes = new AtomicLong();

    Spool(long mostObjectBytes, long mostDiskBytes) {
        this.mostObjectBytes = mostObjectBytes;
        this.mostDiskBytes = mostDiskBytes;
    }

    Copy take(ContentSource.Opened object) throws Unairable, IOException {
        Storage storage = null;
        Copy copy = null;
        try {
            MessageDigest digest = Md5.start();
            long bytes = 0;
            boolean onHeap;
            try (InputStream body = object.body()) {
                requireFits(object.bytes());
                long start = System.nanoTime();
                byte[] chunk = body.readNBytes(Storage.MOST_HEAP_BYTES);
                onHeap = chunk.length < Storage.MOST_HEAP_BYTES && heapBytes.get() + chunk.length <= MOST_HEAP_BYTES;
                storage = onHeap ? Storage.onHeap(new byte[chunk.length]) : Storage.onDisk();
                for (; chunk.length > 0; chunk = body.readNBytes(Storage.MOST_HEAP_BYTES)) {
                    requireFits(bytes + chunk.length);
                    if (!onHeap && diskBytes.get() + bytes + chunk.length > mostDiskBytes) {
                        throw new Unairable("no-room");
                    } else if (System.nanoTime() - start > LONGEST_READ.toNanos() || (onHeap && bytes > 0)) {
                        throw new IOException("it did not come to an end");
                    }
                    digest.update(chunk);
                    storage.write(bytes, ByteBuffer.wrap(chunk));
                    bytes += chunk.length;
                }
            }
            if (object.bytes() >= 0 && bytes != object.bytes()) {
                throw new EOFException("it was cut short");
            }
            copy = new Copy(storage, bytes, Md5.base64(digest), object.type(), onHeap);
            (onHeap ? heapBytes : diskBytes).addAndGet(bytes);
            return copy;
        } finally {
            if (copy == null && storage != null) {
                storage.close();
            }
        }
    }

    void release(Copy copy) {
        copy.storage().close();
        (copy.onHeap() ? heapBytes : diskBytes).addAndGet(-copy.bytes());
    }

    private void requireFits(long bytes) throws Unairable {
        if (bytes > mostObjectBytes) {
            throw new Unairable("too-large");
        }
    }
}
