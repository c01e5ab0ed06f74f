package io.roundcast.connectors.lines;

import java.util.zip.ZipException;

/** Gzip data unpacks to far more than any log's does. */
public final class GzipBombException extends ZipException {
    static final int STRETCH_BYTES = 64 << 20;

    /** Lines that are all the same pack to about a 300th, and one repeated byte to a 1,000th. */
    static final int MAX_RATIO = 500;

    private static final long serialVersionUID = 1L;

    GzipBombException() {
        super((STRETCH_BYTES >> 20) + " MiB of the gzip data are packed over " + MAX_RATIO
                + " to 1, as no log is; if it is one all the same, unpack it first");
    }
}
