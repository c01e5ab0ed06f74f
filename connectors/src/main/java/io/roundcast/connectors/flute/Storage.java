package io.roundcast.connectors.flute;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.slf4j.LoggerFactory;

/** The bytes of one object, on the heap or in a temporary file that no other process can find. */
public interface Storage extends AutoCloseable {
    /** Larger objects belong on disk. */
    int MOST_HEAP_BYTES = 256 << 10;

    /** Takes all that remains in the buffer. */
    void write(long offset, ByteBuffer bytes) throws IOException;

    /** Fills all that remains in the buffer. */
    void read(long offset, ByteBuffer bytes) throws IOException;

    @Override
    default void close() {}

    static Storage onHeap(byte[] content) {
        return new Storage() {
            @Override
            public void write(long offset, ByteBuffer bytes) {
                bytes.get(content, (int) offset, bytes.remaining());
            }

            @Override
            public void read(long offset, ByteBuffer bytes) {
                bytes.put(content, (int) offset, bytes.remaining());
            }
        };
    }

    static Storage onDisk() throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("roundcast-", ".object"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        return new Storage() {
            @Override
            public void write(long offset, ByteBuffer bytes) throws IOException {
                long start = offset - bytes.position();
                while (bytes.hasRemaining()) {
                    file.write(bytes, start + bytes.position());
                }
            }

            @Override
            public void read(long offset, ByteBuffer bytes) throws IOException {
                long start = offset - bytes.position();
                while (bytes.hasRemaining()) {
                    if (file.read(bytes, start + bytes.position()) < 0) {
                        throw new EOFException("a temporary file was cut short");
                    }
                }
            }

            @Override
            public void close() {
                try {
                    file.close();
                } catch (IOException fault) {
                    LoggerFactory.getLogger(Storage.class).debug("A temporary file did not close", fault);
                }
            }
        };
    }
}
