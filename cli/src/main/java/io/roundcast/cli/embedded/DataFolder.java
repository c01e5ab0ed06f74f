package io.roundcast.cli.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The folder under {@code --data}, held by one process at a time. The lock ends with the process, however that ends. */
public final class DataFolder implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String FORMAT_FILE = "roundcast.format";
    private static final String LOCK_FILE = "roundcast.lock";

    // Closing any channel to a file drops the whole process's lock on it, so a second opener must not get that far.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /**
     * Creates the folder if need be, and locks it.
     *
     * @throws BadInputException if it is in use, cannot be written, or is in a newer format
     */
    public static DataFolder open(Path path) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw refusal(path, "is a file");
        }
        try {
            DataFolder folder = lock(path);
            try {
                folder.checkFormat();
            } catch (IOException | RuntimeException fault) {
                folder.close();
                throw fault;
            }
            return folder;
        } catch (IOException fault) {
            throw refusal(path, "cannot be written (" + reasonFor(fault) + ")");
        }
    }

    /** The absolute path of {@code name} in this folder. Nothing is created. */
    public Path resolve(String name) {
        return path.resolve(name);
    }

    @Override
    public synchronized void close() {
        if (lock.isOpen()) {
            try {
                lock.close();
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            } finally {
                HELD.remove(path);
            }
        }
    }

    private static DataFolder lock(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        Path real = path.toRealPath();
        if (!HELD.add(real)) {
            throw inUse(path);
        }
        FileChannel channel = null;
        try {
            channel = FileChannel.open(real.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                throw inUse(path);
            }
            return new DataFolder(real, channel);
        } catch (IOException | RuntimeException fault) {
            if (channel != null) {
                channel.close();
            }
            HELD.remove(real);
            throw fault;
        }
    }

    private void checkFormat() throws IOException {
        Path file = resolve(FORMAT_FILE);
        if (!Files.exists(file)) {
            Path draft = resolve(FORMAT_FILE + ".new");
            Files.writeString(
                    draft, FORMAT + "\n", StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        String format = Files.readString(file, ISO_8859_1).strip();
        if (!format.matches("\\d{1,9}")) {
            throw refusal(path, "has a damaged " + FORMAT_FILE);
        }
        if (Integer.parseInt(format) > FORMAT) {
            throw new BadInputException("the data folder " + path + " is in format " + format
                    + ", and this Roundcast knows only " + FORMAT + "; upgrade, or choose another folder with --data");
        }
    }

    private static String reasonFor(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        return fault instanceof FileSystemException system && system.getReason() != null
                ? system.getReason()
                : fault.toString();
    }

    private static BadInputException inUse(Path path) {
        return new BadInputException(
                "the data folder " + path + " is in use by another Roundcast; stop it, or choose another with --data");
    }

    private static BadInputException refusal(Path path, String problem) {
        return new BadInputException("the data folder " + path + " " + problem + "; choose another with --data");
    }
}
