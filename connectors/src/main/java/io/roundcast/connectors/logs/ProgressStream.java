package io.roundcast.connectors.logs;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Tells a listener of the bytes read, each time the reader has used them and comes back for more. */
final class ProgressStream extends FilterInputStream {
    private final LogListener listener;
    private long untoldBytes;

    ProgressStream(InputStream stored, LogListener listener) {
        super(stored);
        this.listener = listener;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        untoldBytes += value < 0 ? 0 : 1;
        return value;
    }

    @Override
    public int read(byte[] into, int start, int length) throws IOException {
        tell();
        int count = in.read(into, start, length);
        untoldBytes += Math.max(count, 0);
        return count;
    }

    /** Leaves the stream open, as it may be standard input. */
    @Override
    public void close() {
        tell();
    }

    private void tell() {
        long bytes = untoldBytes;
        untoldBytes = 0;
        if (bytes > 0) {
            listener.progress(bytes);
        }
    }
}
