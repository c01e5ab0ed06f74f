package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.LineMark;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** The content of an open file, plain or gzip, wherever the file moves. */
final class OpenFile implements Closeable {
    /** Whether content has a line that was marked. */
    enum Finding {
        SAME,
        ENDS_EARLIER,
        OTHER
    }

    private static final int READ_BYTES = 32 * 1024;

    private final RandomAccessFile file;

    OpenFile(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
    }

    static LineMark markOf(LineReader line) {
        ByteBuffer stored = line.stored();
        return new LineMark(line.startOffset(), stored.remaining(), checksum(stored));
    }

    long storedBytes() throws IOException {
        return file.length();
    }

    boolean isGzip() throws IOException {
        return Gzip.begins(stored(0).readNBytes(2));
    }

    /** The content from an offset on. For gzip that means unpacking all before it. The stream needs closing. */
    InputStream contentFrom(long offset) throws IOException {
        if (!isGzip()) {
            return stored(offset);
        }
        InputStream content = Gzip.logIn(stored(0));
        byte[] skipped = new byte[READ_BYTES];
        try {
            long left = offset;
            for (int count = 0; left > 0 && count >= 0; left -= count) {
                count = content.read(skipped, 0, (int) Math.min(left, skipped.length));
            }
            return content;
        } catch (IOException fault) {
            content.close();
            throw fault;
        }
    }

    Finding find(LineMark mark) throws IOException {
        try (InputStream content = contentFrom(mark.getOffset())) {
            byte[] line = content.readNBytes(mark.getLength());
            if (line.length < mark.getLength()) {
                return Finding.ENDS_EARLIER;
            }
            return checksum(ByteBuffer.wrap(line)) == mark.getChecksum() ? Finding.SAME : Finding.OTHER;
        } catch (IOException fault) {
            if (Gzip.isDamage(fault)) {
                return Finding.ENDS_EARLIER;
            }
            throw fault;
        }
    }

    /** Whether this is gzip whose trailer gives that size, which saves unpacking a file that was read already. */
    boolean unpacksTo(long contentBytes) throws IOException {
        if (!isGzip()) {
            return false;
        }
        byte[] trailer = stored(Math.max(0, storedBytes() - Integer.BYTES)).readNBytes(Integer.BYTES);
        return trailer.length == Integer.BYTES
                && ByteBuffer.wrap(trailer).order(ByteOrder.LITTLE_ENDIAN).getInt() == (int) contentBytes;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }

    /** Each stream keeps its own place, and closing it leaves the file open. */
    private InputStream stored(long from) {
        return new InputStream() {
            private long at = from;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int start, int length) throws IOException {
                file.seek(at);
                int count = file.read(into, start, Math.min(length, READ_BYTES));
                at += Math.max(count, 0);
                return count;
            }
        };
    }
}
