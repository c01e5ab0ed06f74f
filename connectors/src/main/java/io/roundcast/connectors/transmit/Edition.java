package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.FileEntry;
import java.time.Instant;

/** One version of an object with the table that announces it: all that the sending thread needs. */
record Edition(Content content, Blocking blocking, Symbols symbols, FileEntry entry, Table table) {
    /** An FDT Instance. */
    record Table(int instance, Symbols xml, Blocking blocking, Instant expires) {}
}
