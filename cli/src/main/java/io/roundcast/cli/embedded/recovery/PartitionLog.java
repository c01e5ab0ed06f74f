package io.roundcast.cli.embedded.recovery;

import io.roundcast.cli.embedded.recovery.TransactionLog.Commit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.EndTransactionMarker;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.record.internal.SimpleRecord;

/** The latest segments of one partition: where they end, and which transactions have ended or are open in them. */
final class PartitionLog {
    /** The end of a transaction, whose first record here is at {@code firstOffset}. */
    record Marker(
            TransactionKey key,
            boolean commits,
            long firstOffset,
            long offset,
            long millis,
            int leaderEpoch,
            Segment segment,
            int position) {}

    /** A transaction that has records here, and no marker. */
    record Open(TransactionKey key, long firstOffset, long millis) {}

    private static final int MAX_SEGMENTS = 3;
    private static final int MAX_MARKERS = 10_000;

    /** A marker of a producer that has written nothing takes up an offset, and has no other effect. */
    private static final TransactionKey NO_TRANSACTION = new TransactionKey(Long.MAX_VALUE, (short) 0);

    private final TopicPartition name;
    private final Path folder;
    private final List<Segment> segments = new ArrayList<>();
    private final long startOffset;
    private final Map<TransactionKey, Marker> markers = new LinkedHashMap<>();
    private final Map<Long, Open> open = new HashMap<>();
    private final Map<Long, Short> endedEpochs = new HashMap<>();
    private long firstMillis = Long.MAX_VALUE;
    private long lastMillis;
    private long lastMarkerMillis;
    private long endOffset;
    private long formerEndOffset;
    private int leaderEpoch;
    private long changedFrom = Long.MAX_VALUE;

    PartitionLog(TopicPartition name, Path folder, boolean verifyChecksums) throws IOException {
        this.name = name;
        this.folder = folder;
        TreeMap<Long, Path> files = new TreeMap<>();
        filesEndingIn(Segment.SUFFIX).forEach(file -> files.put(Segment.offsetOf(file), file));
        if (isRepartition()) {
            // Kafka Streams deletes these records once it has committed past them, and that commit may be undone.
            filesEndingIn(Segment.SUFFIX + Segment.DELETED)
                    .forEach(file -> files.putIfAbsent(Segment.offsetOf(file), file));
        }
        startOffset = files.isEmpty() ? 0 : files.firstKey();
        // The broker's own topics are compacted to a few segments, and their old records still count.
        while (files.size() > MAX_SEGMENTS && !name.topic().startsWith("__")) {
            files.pollFirstEntry();
        }
        if (!files.isEmpty() && files.firstKey() == 0) {
            firstMillis = 0;
        }
        for (Map.Entry<Long, Path> file : files.entrySet()) {
            Segment segment = new Segment(file.getValue());
            segments.add(segment);
            endOffset = Math.max(endOffset, file.getKey());
            segment.read(
                    verifyChecksums && file.getKey().equals(files.lastKey()),
                    (batch, position) -> take(batch, segment, position));
        }
    }

    private void take(RecordBatch batch, Segment segment, int position) {
        endOffset = batch.nextOffset();
        leaderEpoch = batch.partitionLeaderEpoch();
        lastMillis = batch.maxTimestamp();
        firstMillis = firstMillis == Long.MAX_VALUE ? lastMillis : firstMillis;
        if (!batch.isTransactional() || batch.producerId() == NO_TRANSACTION.producerId()) {
            return;
        }
        TransactionKey key = TransactionKey.of(batch);
        if (!batch.isControlBatch()) {
            open.putIfAbsent(batch.producerId(), new Open(key, batch.baseOffset(), lastMillis));
            return;
        }
        Open ended = open.remove(batch.producerId());
        // Compaction empties the markers of transactions of which nothing is left.
        Iterator<Record> records = batch.iterator();
        boolean commits =
                !records.hasNext() || ControlRecordType.parse(records.next().key()) == ControlRecordType.COMMIT;
        long firstOffset = ended == null ? batch.baseOffset() : ended.firstOffset();
        lastMarkerMillis = lastMillis;
        endedEpochs.put(key.producerId(), key.markerEpoch());
        // A restarted broker may write a marker again. The first is the one that took effect.
        markers.putIfAbsent(
                key,
                new Marker(key, commits, firstOffset, batch.baseOffset(), lastMillis, leaderEpoch, segment, position));
        if (markers.size() > MAX_MARKERS) {
            Marker oldest = markers.values().iterator().next();
            markers.remove(oldest.key());
            firstMillis = oldest.millis() + 1;
        }
    }

    TopicPartition name() {
        return name;
    }

    boolean isRepartition() {
        return name.topic().endsWith("-repartition");
    }

    boolean hasSegments() {
        return !segments.isEmpty();
    }

    long startOffset() {
        return startOffset;
    }

    long endOffset() {
        return endOffset;
    }

    long lastMillis() {
        return lastMillis;
    }

    void forEachBatch(Consumer<RecordBatch> reader) {
        segments.forEach(segment -> segment.read(false, (batch, position) -> reader.accept(batch)));
    }

    Collection<Marker> markers() {
        return markers.values();
    }

    Optional<Marker> markerOf(TransactionKey key) {
        return Optional.ofNullable(markers.get(key));
    }

    List<Open> openTransactions() {
        return List.copyOf(open.values());
    }

    Optional<Open> openTransaction(TransactionKey key) {
        return Optional.ofNullable(open.get(key.producerId()))
                .filter(found -> found.key().equals(key));
    }

    /** Whether the commit's marker would be in what was read, and at its end, where a torn tail could have taken it. */
    boolean wouldEndWith(Commit commit) {
        return firstMillis <= commit.preparedMillis()
                && lastMarkerMillis <= commit.completedMillis()
                && endedEpochs.getOrDefault(commit.key().producerId(), (short) -1)
                        < commit.key().markerEpoch();
    }

    /** Takes note that something else shows the log to have once reached this offset. */
    void hasReached(long offset) {
        formerEndOffset = Math.max(formerEndOffset, offset);
    }

    boolean lacksOffsets() {
        return formerEndOffset > endOffset;
    }

    boolean isTorn() {
        return lacksOffsets() || segments.stream().anyMatch(Segment::endsInFragment);
    }

    boolean endsInMarkerFragment() {
        return lastSegment().endsInMarkerFragment();
    }

    void dropFragments() throws IOException {
        for (Segment segment : segments) {
            if (segment.endsInFragment()) {
                changed(segment).dropFragment();
            }
        }
    }

    /** Makes an abort marker of a commit marker. The records stay, and readers pass over them. */
    void abort(Marker marker) throws IOException {
        changed(marker.segment())
                .overwrite(
                        marker.position(),
                        marker(marker.key(), false, marker.offset(), marker.millis(), marker.leaderEpoch()));
    }

    void end(Open transaction, boolean commit, long nowMillis) throws IOException {
        changed(lastSegment()).append(marker(transaction.key(), commit, endOffset++, nowMillis, leaderEpoch));
    }

    /** Skips the offsets that were lost, so that no reader's position is past the end, or passes over new records. */
    void skipLostOffsets(long nowMillis) throws IOException {
        if (lacksOffsets()) {
            changed(lastSegment()).append(marker(NO_TRANSACTION, false, formerEndOffset - 1, nowMillis, leaderEpoch));
            endOffset = formerEndOffset;
        }
    }

    void append(SimpleRecord record) throws IOException {
        changed(lastSegment()).append(MemoryRecords.withRecords(endOffset++, Compression.NONE, leaderEpoch, record));
    }

    void undeleteSegments() throws IOException {
        for (Segment segment : segments) {
            changed(segment).undelete();
        }
    }

    /** Drops what Kafka has derived from the changed segments, and returns the offset from which it must read them again. */
    OptionalLong dropSnapshots() throws IOException {
        for (Path snapshot : filesEndingIn(".snapshot")) {
            if (Segment.offsetOf(snapshot) > changedFrom) {
                Files.delete(snapshot);
            }
        }
        return changedFrom == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(changedFrom);
    }

    private Segment changed(Segment segment) {
        changedFrom = Math.min(changedFrom, segment.baseOffset());
        return segment;
    }

    private Segment lastSegment() {
        return segments.get(segments.size() - 1);
    }

    private static MemoryRecords marker(TransactionKey key, boolean commit, long offset, long millis, int leaderEpoch) {
        return MemoryRecords.withEndTransactionMarker(
                offset,
                millis,
                leaderEpoch,
                key.producerId(),
                key.markerEpoch(),
                new EndTransactionMarker(commit ? ControlRecordType.COMMIT : ControlRecordType.ABORT, 0));
    }

    private List<Path> filesEndingIn(String suffix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().endsWith(suffix))
                    .toList();
        }
    }
}
