package io.roundcast.connectors.follow;

import io.roundcast.schemas.avro.FilePosition;
import io.roundcast.schemas.avro.LogPosition;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;

/** Makes positions. The shipper adds who wrote them, and in which batch. */
final class Positions {
    private Positions() {}

    static LogPosition ofPattern(String id, String pattern, Instant since, Instant seen) {
        return new LogPosition(id, pattern, since, seen, null, "", "", 0L);
    }

    static LogPosition ofFile(String id, String pattern, Instant since, Instant seen, FilePosition file) {
        return new LogPosition(id, pattern, since, seen, file, "", "", 0L);
    }

    /** The same in every run. */
    static String idOf(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    static String newId() {
        return UUID.randomUUID().toString();
    }
}
