package io.roundcast.connectors.export;

import io.roundcast.schemas.avro.Cycle;

/** One way to write a cycle down. The same cycle always gives the same text. */
public interface Export {
    /** The name of its file, which is also the last part of its route. */
    String fileName();

    String contentType();

    String render(Cycle cycle) throws CannotExportException;
}
