package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Violation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The newest segment of each partition in a broker's folder. Once the broker is dead, they can lose bytes that were
 * written since this was made, as they would in a power cut.
 */
final class Segments {
    /** Where a segment is cut. */
    enum Cut {
        /** Before the last transaction marker, which has 78 bytes, or before the last batch if there is none. */
        MARKER,
        /** Within the last batch. */
        PART_OF_BATCH,
        /** Before one of the recent batches, and not the last if there are more. */
        BATCHES
    }

    private record Batch(int start, boolean isMarker) {}

    /** The kinds of partition, by the names of their folders. Each in turn is the first to be torn. */
    private static final List<String> KINDS = List.of(
            ".*-changelog-\\d+",
            ".*-repartition-\\d+",
            ".*\\.requests-\\d+",
            ".*\\.(cycles|periodic-schedules|transfers|admissions|placements|selections|helper-channels|slot-tables)-\\d+",
            "__consumer_offsets-\\d+",
            "__transaction_state-\\d+",
            ".*\\.(positions|areas|contacts|demands|caches|interests|devices|sensors)-\\d+");

    /** The controller syncs its log before it acknowledges a write. */
    private static final String CONTROLLER_LOG = "__cluster_metadata-0";

    private static final int MAX_SEVERAL = 6;
    private static final int LENGTH_AT = 8;
    private static final int BYTES_TO_END_OF_LENGTH = 12;
    private static final int ATTRIBUTES_AT = 21;
    private static final int HEADER_BYTES = 61;
    private static final int CONTROL_FLAG = 0x20;

    private final Path logs;
    private final Map<Path, Long> earlierSizes;

    Segments(Path logs) throws IOException {
        this.logs = logs;
        this.earlierSizes = sizes();
    }

    /**
     * Tears one partition, several, or all that have grown, and says what it cut.
     *
     * @param turn the tears before this one; any 21 in a row pair each kind of partition with each cut
     */
    List<String> tear(int turn, Random random) throws IOException {
        List<Path> grown = new ArrayList<>();
        sizes().forEach((segment, size) -> {
            if (size >= earlierSizes.getOrDefault(segment, 0L) + HEADER_BYTES) {
                grown.add(segment);
            }
        });
        Violation.unless(!grown.isEmpty(), "no partition in " + logs + " is being written");
        Collections.sort(grown);
        Collections.shuffle(grown, random);
        String kind = KINDS.get(turn % KINDS.size());
        grown.sort(Comparator.comparing(segment -> !partitionOf(segment).matches(kind)));
        int count = switch (turn % 4) {
            case 0, 2 -> 1;
            case 1 -> 2 + random.nextInt(MAX_SEVERAL - 1);
            default -> grown.size();
        };
        List<String> cuts = new ArrayList<>();
        for (Path segment : grown.subList(0, Math.min(count, grown.size()))) {
            Cut cut = Cut.values()[(turn + cuts.size()) % Cut.values().length];
            cuts.add(partitionOf(segment) + " lost " + cut(segment, cut, random) + " bytes (" + cut + ")");
        }
        return cuts;
    }

    /** Returns the number of bytes that the segment lost. */
    long cut(Path segment, Cut cut, Random random) throws IOException {
        try (FileChannel file = FileChannel.open(segment, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            int size = Math.toIntExact(file.size());
            List<Batch> recent = batchesFrom(
                    file.map(FileChannel.MapMode.READ_ONLY, 0, size), earlierSizes.getOrDefault(segment, 0L));
            Batch last = recent.get(recent.size() - 1);
            int end = switch (cut) {
                case MARKER ->
                    recent.stream()
                            .filter(Batch::isMarker)
                            .reduce((earlier, later) -> later)
                            .orElse(last)
                            .start;
                case PART_OF_BATCH -> last.start + 1 + random.nextInt(size - last.start - 1);
                case BATCHES -> recent.get(random.nextInt(Math.max(1, recent.size() - 1))).start;
            };
            file.truncate(end);
            return (long) size - end;
        }
    }

    /** The batches that end after a position. */
    private static List<Batch> batchesFrom(ByteBuffer segment, long position) {
        List<Batch> batches = new ArrayList<>();
        int start = 0;
        while (start + HEADER_BYTES <= segment.limit()) {
            int end = start + BYTES_TO_END_OF_LENGTH + segment.getInt(start + LENGTH_AT);
            if (end > position) {
                batches.add(new Batch(start, (segment.getShort(start + ATTRIBUTES_AT) & CONTROL_FLAG) != 0));
            }
            start = end;
        }
        return batches;
    }

    private Map<Path, Long> sizes() throws IOException {
        Map<Path, Long> sizes = new HashMap<>();
        for (Path partition : list(logs)) {
            if (Files.isDirectory(partition) && !partition.endsWith(CONTROLLER_LOG)) {
                List<Path> segments = list(partition).stream()
                        .filter(file -> file.toString().endsWith(".log"))
                        .toList();
                if (!segments.isEmpty()) {
                    Path newest = Collections.max(segments);
                    sizes.put(newest, Files.size(newest));
                }
            }
        }
        return sizes;
    }

    private String partitionOf(Path segment) {
        return logs.relativize(segment).getName(0).toString();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
