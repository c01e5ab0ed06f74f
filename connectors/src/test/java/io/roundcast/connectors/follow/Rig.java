package io.roundcast.connectors.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.schemas.avro.LogPosition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** A file feed on real files, with a clock that the test moves and a record of what its batches committed. */
final class Rig implements AutoCloseable {
    final List<String> targets = new ArrayList<>();
    final List<UnreadableLine> unreadable = new ArrayList<>();
    final Map<String, LogPosition> positions = new HashMap<>();

    private final Path folder;
    private Instant now = Instant.parse("2025-03-05T12:00:00Z");
    private List<Watch> watches = List.of();
    private FileFeed feed;

    Rig(Path folder) {
        this.folder = folder;
    }

    /** Lines for the targets {@code /from} up to, but without, {@code /to}. */
    static String lines(int from, int to) {
        return targets(from, to).stream()
                .map(target -> "192.0.2.1 - - [05/Mar/2025:14:07:31 +0000] \"GET " + target + " HTTP/1.1\" 200 10\n")
                .collect(Collectors.joining());
    }

    static List<String> targets(int from, int to) {
        return IntStream.range(from, to).mapToObj(number -> "/" + number).toList();
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    /** Starts on these patterns, from what was committed, and reads what is there. */
    void follow(String... patterns) {
        start(patterns);
        drain();
    }

    void start(String... patterns) {
        watches = Stream.of(patterns)
                .map(pattern -> Watch.of(new LogSource(path(pattern).toString(), "default")))
                .toList();
        close();
    }

    Batch fill(int weightBytes) {
        if (feed == null) {
            feed = new FileFeed(watches, positions.values(), FileFeed.Reach.FOR_EVER, () -> now, new Warnings());
        }
        Batch batch = new Batch(weightBytes);
        feed.fill(batch);
        return batch;
    }

    void commit(Batch batch) {
        for (Entry entry : batch.entries()) {
            if (entry instanceof Entry.Parsed parsed) {
                targets.add(parsed.request().getTarget());
            } else {
                unreadable.add(((Entry.Unreadable) entry).line());
            }
        }
        batch.positions().forEach(position -> positions.put(position.getId(), position));
        batch.forgotten().forEach(positions::remove);
    }

    void drain() {
        Batch batch;
        do {
            pass(Duration.ofMillis(250));
            batch = fill(Batch.MAX_WEIGHT_BYTES);
            commit(batch);
        } while (!batch.isEmpty());
    }

    void drainAfter(Duration time) {
        drain();
        pass(time);
        drain();
    }

    void pass(Duration time) {
        now = now.plus(time);
    }

    /** Forgets all that was not committed. The next batch comes from a new feed. */
    @Override
    public void close() {
        if (feed != null) {
            feed.close();
            feed = null;
        }
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    void append(String name, String text) throws IOException {
        append(name, text.getBytes(UTF_8));
    }

    void append(String name, byte[] bytes) throws IOException {
        Files.write(path(name), bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        touch(name);
    }

    void truncate(String name) throws IOException {
        Files.write(path(name), new byte[0]);
        touch(name);
    }

    void rename(String from, String to) throws IOException {
        Files.move(path(from), path(to));
    }

    void copy(String from, String to) throws IOException {
        append(to, Files.readAllBytes(path(from)));
    }

    void compress(String from, String to) throws IOException {
        append(to, gzip(Files.readAllBytes(path(from))));
        Files.delete(path(from));
    }

    private void touch(String name) throws IOException {
        pass(Duration.ofMillis(1));
        Files.setLastModifiedTime(path(name), FileTime.from(now));
    }
}
