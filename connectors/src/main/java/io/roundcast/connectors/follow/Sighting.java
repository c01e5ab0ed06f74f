package io.roundcast.connectors.follow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file as a survey found it. The object lasts from survey to survey for as long as the file does not change. */
final class Sighting {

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
                head = Head.of(file);
            }
        }
        return head;
    }

    private void requireInPlace() throws IOException {
        if (!inodeAt(name).equals(inode())) {
            throw new NoSuchFileException(name.toString());
        }
    }
}
