package io.roundcast.schedulers.link;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Objects;

/**
 * Something to broadcast over a link. A receiver needs its content and its file table. Times are bytes on the wire.
 *
 * @param bytes its content as it is coded, after any compression
 * @param limitBytes the longest gap between two airings; for a pinned object, the time within which it must arrive
 */
public record LinkObject(String id, long bytes, int tableBytes, long limitBytes, boolean pinned) {
    public LinkObject {
        Objects.requireNonNull(id, "id");
        if (bytes < 0 || tableBytes < 1 || limitBytes < 0) {
            throw new InvalidProblemException("bytes", "sizes and limits cannot be negative, nor a table empty");
        }
    }
}
