package io.roundcast.connectors.flute;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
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

    /** The first so many bytes as a stream, which leaves the storage open. */
    default InputStream stream(long bytes) {
        return new InputStream() {
            private long offset;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] into, int from, int most) throws IOException {
                int length = (int) Math.min(most, bytes - offset);
                if (length == 0) {
                    return most == 0 ? 0 : -1;
                }
                Storage.this.read(offset, ByteBuffer.wrap(into, from, length));
                offset += length;
                return length;
            }
        };
    }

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

    /** A file that goes when it is closed. */
    static FileChannel temporaryFile() throws IOException {
        return FileChannel.open(
                Files.createTempFile("roundcast-", ".object"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    static Storage onDisk() throws IOException {
        FileChannel file = temporaryFile();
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
