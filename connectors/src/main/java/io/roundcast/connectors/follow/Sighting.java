package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.schemas.avro.LineMark;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file as a survey found it. The object lasts from survey to survey for as long as the file does not change. */
final class Sighting {
    /** More than one, since a banner may open every file of a log. */
    private static final int HEAD_LINES = 8;

    /**
     * The first whole lines of a file.
     *
     * @param fragment the text of a file that has no whole line
     * @param damaged whether gzip data broke off among these lines
     */
    record Head(List<LineMark> lines, @Nullable LineMark fragment, boolean gzip, boolean damaged) {
        boolean empty() {
            return lines.isEmpty() && fragment == null;
        }
    }

    private final Path name;
    private final Path place;
    private final Path base;
    private final @Nullable Watch watch;
    private final BasicFileAttributes attributes;
    private final Instant changed;
    private @Nullable Head head;

    Sighting(Path name, @Nullable Watch watch, BasicFileAttributes attributes, Instant now) throws IOException {
        this.name = name;
        this.place = Files.isSymbolicLink(name) ? name.toRealPath() : name;
        this.base = RotatedName.baseOf(name);
        this.watch = watch;
        this.attributes = attributes;
        this.changed = modified().isAfter(now) ? now : modified();
    }

    /** Where a file system has no inodes, the name stands in, and a renamed file is found by its content. */
    static String inodeOf(Path name, BasicFileAttributes attributes) {
        return Objects.requireNonNullElse(attributes.fileKey(), name).toString();
    }

    static String inodeAt(Path name) throws IOException {
        return inodeOf(name, Files.readAttributes(name, BasicFileAttributes.class));
    }

    boolean isStill(Path nameNow, BasicFileAttributes now) {
        return name.equals(nameNow)
                && attributes.size() == now.size()
                && attributes.lastModifiedTime().equals(now.lastModifiedTime());
    }

    Path name() {
        return name;
    }

    /** The name, or where it leads if it is a link. */
    Path place() {
        return place;
    }

    /** The live log that the name suggests. */
    Path base() {
        return base;
    }

    boolean hasRotatedName() {
        return !base.equals(name);
    }

    /** The pattern that matches the name; null for a file that only lies beside the logs. */
    @Nullable
    Watch watch() {
        return watch;
    }

    String inode() {
        return inodeOf(name, attributes);
    }

    long storedBytes() {
        return attributes.size();
    }

    Instant modified() {
        return attributes.lastModifiedTime().toInstant();
    }

    /** The time of the last change, never in the future. */
    Instant changed() {
        return changed;
    }

    /** Opens this very file, or throws NoSuchFileException if the name has passed to another. */
    OpenFile open() throws IOException {
        requireInPlace();
        OpenFile file = new OpenFile(name);
        try {
            requireInPlace();
            return file;
        } catch (IOException moved) {
            file.close();
            throw moved;
        }
    }

    Head head() throws IOException {
        if (head == null) {
            try (OpenFile file = open()) {
                head = readHead(file);
            }
        }
        return head;
    }

    private void requireInPlace() throws IOException {
        if (!inodeAt(name).equals(inode())) {
            throw new NoSuchFileException(name.toString());
        }
    }

    private static Head readHead(OpenFile file) throws IOException {
        List<LineMark> marks = new ArrayList<>();
        LineMark fragment = null;
        boolean damaged = false;
        try (InputStream content = file.contentFrom(0)) {
            LineReader lines = new LineReader(content);
            while (marks.size() < HEAD_LINES && lines.next()) {
                marks.add(OpenFile.markOf(lines));
            }
            // A single byte could still become gzip.
            if (marks.isEmpty() && lines.takeUnfinished() && lines.offset() > 1) {
                fragment = OpenFile.markOf(lines);
            }
        } catch (IOException fault) {
            if (!Gzip.isDamage(fault)) {
                throw fault;
            }
            damaged = true;
        }
        return new Head(List.copyOf(marks), fragment, file.isGzip(), damaged);
    }
}
