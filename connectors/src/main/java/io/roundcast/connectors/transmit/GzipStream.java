package io.roundcast.connectors.transmit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPOutputStream;

/** Reads another stream as gzip, a chunk at a time. */
final class GzipStream extends InputStream {
    private static final int CHUNK_BYTES = 1 << 16;

    private final InputStream plain;
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final GZIPOutputStream gzip;
    private InputStream ready = InputStream.nullInputStream();
    private boolean ended;

    GzipStream(InputStream plain, int level) throws IOException {
        this.plain = plain;
        this.gzip = new GZIPOutputStream(written, CHUNK_BYTES) {
            {
                def.setLevel(level);
            }
        };
    }

    @Override
    public int read() throws IOException {
        return refilled().read();
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
        return refilled().read(into, from, most);
    }

    private InputStream refilled() throws IOException {
        while (ready.available() == 0 && !ended) {
            byte[] chunk = plain.readNBytes(CHUNK_BYTES);
            gzip.write(chunk);
            if (chunk.length < CHUNK_BYTES) {
                gzip.finish();
                ended = true;
            }
            ready = new ByteArrayInputStream(written.toByteArray());
            written.reset();
        }
        return ready;
    }

    @Override
    public void close() throws IOException {
        gzip.close();
    }
}
