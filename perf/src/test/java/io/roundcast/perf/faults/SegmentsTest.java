package io.roundcast.perf.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SegmentsTest {
    private static final int MARKER = 78;
    private static final int BATCH = 200;

    @TempDir
    Path logs;

    private final Random random = new Random(1);

    @Test
    void theFirstTearTakesTheCommitMarkerOfAChangelog() throws IOException {
        Segments segments = new Segments(logs);
        Path requests = append("roundcast.requests-0", BATCH, MARKER);
        Path changelog = append("roundcast-popularity-changelog-0", BATCH, MARKER);

        assertThat(segments.tear(0, random)).containsExactly("roundcast-popularity-changelog-0 lost 78 bytes (MARKER)");
        assertThat(changelog).hasSize(BATCH);
        assertThat(requests).hasSize(BATCH + MARKER);
    }

    @Test
    void aCutWithinABatchLeavesSomeOfIt() throws IOException {
        Segments segments = new Segments(logs);
        Path segment = append("roundcast.requests-0", MARKER, BATCH);

        assertThat(segments.cut(segment, Segments.Cut.PART_OF_BATCH, random)).isBetween(1L, BATCH - 1L);
    }

    @Test
    void aCutOfSeveralBatchesSparesThoseThatWereWrittenEarlier() throws IOException {
        append("roundcast.requests-0", BATCH, MARKER, BATCH, MARKER);
        Segments segments = new Segments(logs);
        Path segment = append("roundcast.requests-0", BATCH, MARKER);

        assertThat(segments.cut(segment, Segments.Cut.BATCHES, random)).isEqualTo(BATCH + MARKER);
    }

    @Test
    void aTearOfAllPartitionsSparesQuietOnesAndTheControllersLog() throws IOException {
        append("roundcast.dead-letters-0", BATCH);
        Segments segments = new Segments(logs);
        append("__cluster_metadata-0", BATCH);
        append("__consumer_offsets-0", BATCH, MARKER);
        append("__transaction_state-0", BATCH, BATCH);

        assertThat(segments.tear(3, random))
                .map(cut -> cut.substring(0, cut.indexOf(' ')))
                .containsExactlyInAnyOrder("__consumer_offsets-0", "__transaction_state-0");
    }

    /** Appends batches that have only a length and attributes. */
    private Path append(String partition, int... sizes) throws IOException {
        Path segment = Files.createDirectories(logs.resolve(partition)).resolve("00000000000000000000.log");
        for (int size : sizes) {
            ByteBuffer batch =
                    ByteBuffer.allocate(size).putInt(8, size - 12).putShort(21, (short) (size == MARKER ? 0x30 : 0x10));
            Files.write(segment, batch.array(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        return segment;
    }
}
