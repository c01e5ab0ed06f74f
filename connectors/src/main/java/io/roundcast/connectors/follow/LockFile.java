package io.roundcast.connectors.follow;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Named locks between the processes of a machine. Each is the operating system's lock on one byte of an empty file, at
 * an offset that is a hash of the name, so it ends with its process however that ends.
 */
final class LockFile {
    private static final String NAME = "roundcast-followers.lock";

    /** Closing any channel to a file drops all the process's locks on it, so each file has one, which stays open. */
    private static final Map<Path, FileChannel> CHANNELS = new HashMap<>();

    private final Path file;

    LockFile(Path folder) {
        this.file = folder.resolve(NAME);
    }

    /** Linux's folder for shared memory is the same for all users and systemd units, and is not cleaned by age. */
    static Path machineFolder() {
        Path shared = Path.of("/dev/shm");
        return Files.isWritable(shared) ? shared : Path.of(System.getProperty("java.io.tmpdir"));
    }

    Path path() {
        return file;
    }

    /** Empty if the lock is held, by this process or another. */
    Optional<FileLock> tryLock(String name) throws IOException {
        UUID hash = UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
        try {
            return Optional.ofNullable(channelOf(file).tryLock(hash.getMostSignificantBits() >>> 2, 1, false));
        } catch (OverlappingFileLockException heldHere) {
            return Optional.empty();
        }
    }

    private static synchronized FileChannel channelOf(Path file) throws IOException {
        FileChannel channel = CHANNELS.get(file);
        if (channel == null) {
            createIfMissing(file);
            // In a shared folder, Linux refuses to open another user's file with the flag that creates one.
            channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
            CHANNELS.put(file, channel);
        }
        return channel;
    }

    private static void createIfMissing(Path file) throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException made) {
            return;
        }
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));
        }
    }
}
