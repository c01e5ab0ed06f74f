package io.roundcast.connectors.transmit;

import com.github.benmanes.caffeine.cache.Cache;
import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.flute.Md5;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.connectors.raptorq.BlockEncoder;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Takes copies of objects, so that what airs is one version whatever happens to the original. */
final class Spool {
    /** One version of an object. */
    record Copy(Storage storage, long bytes, String md5, String type, boolean onHeap) {
        boolean isSameAs(Copy other) {
            return bytes == other.bytes && md5.equals(other.md5) && type.equals(other.type);
        }

        InputStream stream() {
            return storage.stream(bytes);
        }
    }

    private static final long MOST_HEAP_BYTES = 64L << 20;
    private static final Duration LONGEST_READ = Duration.ofMinutes(5);

    private final long mostObjectBytes;
    private final long mostDiskBytes;
    private final AtomicLong heapBytes = new AtomicLong();
    private final AtomicLong diskBytes = new AtomicLong();

    private final Cache<CachedSymbols, BlockEncoder> encoders = CachedSymbols.newCache();

    /** One thread at a time, and none while idle, since each takes several times a block of heap. */
    private final Executor encoding = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), job -> Transmitter.daemon("encoder", job));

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

    /** The symbols in which a copy airs. Repair symbols of a large one take as much disk again. */
    Symbols symbolsOf(Copy copy, Blocking blocking) throws Unairable {
        if (blocking.fec() == Fec.NO_CODE) {
            return Symbols.repeating(copy.storage(), blocking);
        } else if (copy.bytes() <= Storage.MOST_HEAP_BYTES) {
            return new CachedSymbols(copy.storage(), blocking, encoders);
        }
        long bytes = MappedSymbols.diskBytes(blocking, blocking.blocks());
        if (diskBytes.get() + bytes > mostDiskBytes) {
            throw new Unairable("no-room");
        }
        try {
            MappedSymbols symbols = new MappedSymbols(copy.storage(), blocking, () -> diskBytes.addAndGet(-bytes));
            diskBytes.addAndGet(bytes);
            encoding.execute(symbols::prepare);
            return symbols;
        } catch (IOException noTemporaryFile) {
            throw new Unairable("no-room");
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
