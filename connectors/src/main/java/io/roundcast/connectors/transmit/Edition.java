package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.Storage;
import java.time.Instant;

/** One version of an object with the table that announces it: all that the sending thread needs. */
record Edition(Spool.Copy copy, Blocking blocking, FileEntry entry, Table table) {
    /** An FDT Instance. */
    record Table(int instance, Storage xml, Blocking blocking, Instant expires) {}
}
