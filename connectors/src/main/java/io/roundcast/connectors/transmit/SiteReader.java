package io.roundcast.connectors.transmit;

import io.roundcast.schemas.avro.ObjectFinding;
import java.io.IOException;
import java.util.Map;

/** Finds out about objects what a transmitter would report, without airing them. Thread-safe. */
public final class SiteReader {
    private final ContentSource source;
    private final Coding coding;
    private final Spool spool;

    public SiteReader(ContentSource source, Coding coding, long mostObjectBytes, long mostSpoolBytes) {
        this.source = source;
        this.coding = coding;
        this.spool = new Spool(mostObjectBytes, mostSpoolBytes);
    }

    /**
     * Finds the size and the parts of one object, or why it cannot be aired.
     *
     * @throws IOException in an outage, which says nothing about the object
     */
    public ObjectFinding read(String name) throws IOException {
        try {
            ContentSource.Opened opened =
                    source.open(name, Map.of()).orElseThrow(() -> new IOException("it was said to be unchanged"));
            Content content = Content.of(name, spool.take(opened), source, coding, spool);
            spool.release(content.aired());
            return content.finding(name);
        } catch (Unairable fault) {
            return new ObjectFinding(name, null, fault.word());
        }
    }
}
