package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.connectors.raptorq.BlockEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * RaptorQ for a large object. The encoders of its blocks are kept in a mapped temporary file, and are made one after another
 * while the source symbols air.
 */
final class MappedSymbols extends RaptorQSymbols {
    private final FileChannel file;
    private final Runnable onClose;
    private final AtomicReferenceArray<@Nullable BlockEncoder> encoders;

    /** Held while an encoder is made. The object's own lock is held while one is used, and closing takes both. */
    private final Object making = new Object();

    private volatile boolean closed;

    MappedSymbols(Storage content, Blocking blocking, Runnable onClose) throws IOException {
        super(content, blocking);
        this.file = Storage.temporaryFile();
        this.onClose = onClose;
        this.encoders = new AtomicReferenceArray<>(blocking.blocks());
    }

    /** The disk that the encoders of so many blocks take. */
    static long diskBytes(Blocking blocking, int blocks) {
        return IntStream.range(0, blocks)
                .mapToLong(block -> encoderBytes(blocking, block))
                .sum();
    }

    /** Makes every encoder. One that fails here is tried again when it is needed. */
    void prepare() {
        try {
            for (int block = 0; block < blocking().blocks(); block++) {
                make(block);
            }
        } catch (IOException fault) {
            if (!closed) {
                LoggerFactory.getLogger(MappedSymbols.class)
                        .warn("Repair symbols cannot be made now: {}", fault.toString());
            }
        }
    }

    @Override
    void repair(int block, int symbolId, byte[] into) throws IOException {
        BlockEncoder made = encoders.get(block);
        BlockEncoder encoder = made == null ? make(block) : made;
        synchronized (this) {
            requireOpen();
            encoder.symbol(symbolId, into, 0);
        }
    }

    private BlockEncoder make(int block) throws IOException {
        synchronized (making) {
            requireOpen();
            BlockEncoder encoder = encoders.get(block);
            if (encoder == null) {
                long offset = diskBytes(blocking(), block);
                int bytes = encoderBytes(blocking(), block);
                reserve(offset, bytes);
                encoder = BlockEncoder.of(
                        sourceOf(block),
                        blocking().symbolBytes(),
                        file.map(FileChannel.MapMode.READ_WRITE, offset, bytes));
                encoders.set(block, encoder);
            }
            return encoder;
        }
    }

    /** A full disk is an exception in a write, and would be a crash in the mapping. */
    private void reserve(long offset, int bytes) throws IOException {
        ByteBuffer zeros = ByteBuffer.allocate(Storage.MOST_HEAP_BYTES);
        for (long done = 0; done < bytes; ) {
            done += file.write(zeros.clear().limit((int) Math.min(zeros.capacity(), bytes - done)), offset + done);
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
    }

    /** A mapping lasts until it is collected, so the file is cut to nothing to free its disk now. */
    @Override
    public void close() {
        closed = true;
        synchronized (making) {
            synchronized (this) {
                try (FileChannel unused = file) {
                    file.truncate(0);
                } catch (IOException fault) {
                    LoggerFactory.getLogger(MappedSymbols.class).debug("A temporary file did not close", fault);
                }
            }
        }
        onClose.run();
    }
}
