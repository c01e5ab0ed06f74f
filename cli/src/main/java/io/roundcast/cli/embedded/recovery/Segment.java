package io.roundcast.cli.embedded.recovery;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.function.ObjIntConsumer;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.record.internal.Records;

/** One file of a partition's log, while no broker runs. */
final class Segment {
    static final String SUFFIX = ".log";

    /** Kafka adds this to a segment's name, and removes the file some time later. */
    static final String DELETED = ".deleted";

    static final int MARKER_BYTES = 78;

    private final ByteBuffer bytes;
    private Path file;
    private int wholeBytes;

    Segment(Path file) throws IOException {
        this.file = file;
        try (FileChannel channel = FileChannel.open(file)) {
            bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
        }
        wholeBytes = bytes.limit();
    }

    /** The offset in the name of a segment, or of a file that goes with one. */
    static long offsetOf(Path file) {
        String name = file.getFileName().toString();
        return Long.parseLong(name.substring(0, name.indexOf('.')));
    }

    long baseOffset() {
        return offsetOf(file);
    }

    /** Gives each batch and its position in the file, up to the first that is not whole. */
    void read(boolean verifyChecksums, ObjIntConsumer<RecordBatch> reader) {
        int position = 0;
        try {
            for (RecordBatch batch :
                    MemoryRecords.readableRecords(bytes.slice(0, wholeBytes)).batches()) {
                if (verifyChecksums && !batch.isValid()) {
                    break;
                }
                reader.accept(batch, position);
                position += batch.sizeInBytes();
            }
        } catch (CorruptRecordException notABatch) {
            // A file system may leave zeros in place of the latest writes. They are dropped like half a batch.
        }
        wholeBytes = position;
    }

    /** Whether {@link #read} has found something after the last whole batch. */
    boolean endsInFragment() {
        return wholeBytes < bytes.limit();
    }

    /** Whether that fragment is the start of a transaction marker. */
    boolean endsInMarkerFragment() {
        int left = bytes.limit() - wholeBytes;
        return left >= Records.LOG_OVERHEAD
                && left <= MARKER_BYTES
                && bytes.getInt(wholeBytes + Records.SIZE_OFFSET) == MARKER_BYTES - Records.LOG_OVERHEAD;
    }

    void dropFragment() throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(wholeBytes).force(true);
        }
    }

    void append(MemoryRecords batch) throws IOException {
        overwrite(wholeBytes, batch);
        wholeBytes += batch.sizeInBytes();
    }

    void overwrite(int position, MemoryRecords batch) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.DSYNC)) {
            batch.writeFullyTo(channel.position(position));
        }
    }

    /** Takes back a deletion that Kafka has begun. */
    void undelete() throws IOException {
        String name = file.getFileName().toString();
        if (name.endsWith(DELETED)) {
            file = Files.move(file, file.resolveSibling(name.replace(DELETED, "")), StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
