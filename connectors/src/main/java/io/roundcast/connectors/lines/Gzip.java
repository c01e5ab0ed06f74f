package io.roundcast.connectors.lines;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Gzip, known by its leading bytes whatever the file is called. */
public final class Gzip {
    private static final int TRAILER_BYTES = 8;

    private Gzip() {}

    public static boolean begins(byte[] head) {
        return head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
    }

    /**
     * The content of a plain or gzip stream. Gzip data that is cut off or damaged gives the bytes before the fault, and
     * then throws an exception for which {@link #isDamage} holds.
     */
    public static InputStream contentOf(InputStream stored) throws IOException {
        return contentOf(stored, false);
    }

    /** The same for a log, whose size has no limit: its damage may be a {@link GzipBombException}. */
    public static InputStream logIn(InputStream stored) throws IOException {
        return contentOf(stored, true);
    }

    private static InputStream contentOf(InputStream stored, boolean refusesBombs) throws IOException {
        PushbackInputStream in = new PushbackInputStream(stored, 2);
        byte[] head = in.readNBytes(2);
        in.unread(head);
        return begins(head) ? new Members(in, refusesBombs) : in;
    }

    public static boolean isDamage(IOException fault) {
        return fault instanceof ZipException || fault instanceof EOFException;
    }

    /** The JDK's reader stops in silence at a member that a pipe has yet to deliver, and at bytes that are no member. */
    private static final class Members extends GZIPInputStream {
        private static final int MOST_EMPTY_MEMBERS = 1_000_000;

        private final boolean refusesBombs;
        private long packedBytes;
        private long unpackedBytes;
        private boolean reading;

        Members(InputStream stored, boolean refusesBombs) throws IOException {
            super(
                    new FilterInputStream(stored) {
                        @Override
                        public int available() {
                            return 1;
                        }
                    },
                    32 * 1024);
            this.refusesBombs = refusesBombs;
        }

        @Override
        protected void fill() throws IOException {
            super.fill();
            packedBytes += len;
        }

        @Override
        public int read(byte[] into, int start, int length) throws IOException {
            // The JDK's reader calls this again for each further member, so empty ones would fill the stack.
            if (reading || length == 0) {
                return 0;
            }
            int count = 0;
            reading = true;
            try {
                for (int members = 0; count == 0; members++) {
                    if (members > MOST_EMPTY_MEMBERS) {
                        throw new ZipException("the gzip data holds nothing but empty members");
                    }
                    count = super.read(into, start, length);
                }
            } finally {
                reading = false;
            }
            if (count < 0) {
                for (int at = len - inf.getRemaining() + TRAILER_BYTES; at < len; at++) {
                    if (buf[at] != 0) {
                        throw new ZipException("other bytes follow the gzip data");
                    }
                }
            }
            unpackedBytes += Math.max(count, 0);
            if (refusesBombs && unpackedBytes >= GzipBombException.STRETCH_BYTES) {
                if (unpackedBytes > packedBytes * GzipBombException.MAX_RATIO) {
                    throw new GzipBombException();
                }
                packedBytes = 0;
                unpackedBytes = 0;
            }
            return count;
        }
    }
}
