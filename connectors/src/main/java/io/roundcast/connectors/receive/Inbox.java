package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.Location;
import io.roundcast.connectors.flute.Md5;
import io.roundcast.connectors.flute.Storage;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder that files are written to. Nothing is written outside it, or through a link within it. */
final class Inbox {
    static final String CORRUPT = "corrupt";

    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    private final Path folder;

    Inbox(Path folder) {
        try {
            this.folder = Files.createDirectories(Files.isDirectory(folder) ? folder.toRealPath() : folder);
        } catch (IOException fault) {
            throw new BadInputException(folder + ": the folder cannot be made; name another", fault);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException(folder + ": the folder cannot be written to; name another");
        }
    }

    /** Verifies a file under a hidden name, and only then gives it its own. */
    ReceivedFile deliver(FileEntry entry, Storage content) {
        Optional<Location> location = Location.parse(entry.name().contains("/") ? entry.name() : "/" + entry.name());
        if (location.isEmpty() || location.get().isHidden()) {
            return new ReceivedFile(entry, null, "outside");
        }
        Path staged = folder.resolve(".receiving-" + UUID.randomUUID());
        try {
            try {
                String md5 = copy(content, entry.bytes(), staged);
                if (!entry.md5().isEmpty() && !entry.md5().equals(md5)) {
                    return new ReceivedFile(entry, null, CORRUPT);
                }
                Path file = Files.move(staged, placeOf(location.get()), StandardCopyOption.ATOMIC_MOVE);
                return new ReceivedFile(entry, file, null);
            } finally {
                Files.deleteIfExists(staged);
            }
        } catch (IOException | InvalidPathException fault) {
            LOG.debug("A file cannot be written", fault);
            return new ReceivedFile(entry, null, "unwritable");
        }
    }

    private static String copy(Storage content, long bytes, Path file) throws IOException {
        MessageDigest digest = Md5.start();
        ByteBuffer chunk = ByteBuffer.allocate((int) Math.min(bytes, 1 << 16));
        try (OutputStream out =
                new DigestOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW), digest)) {
            for (long offset = 0; offset < bytes; offset += chunk.limit()) {
                content.read(offset, chunk.clear().limit((int) Math.min(chunk.capacity(), bytes - offset)));
                out.write(chunk.array(), 0, chunk.limit());
            }
        }
        return Md5.base64(digest);
    }

    /** Makes the folders on the way, and fails where a file or a link stands in the place of one. */
    private Path placeOf(Location location) throws IOException {
        Path place = folder.resolve(location.host());
        for (String segment : location.segments()) {
            if (!Files.isDirectory(place, LinkOption.NOFOLLOW_LINKS)) {
                Files.createDirectory(place);
            }
            place = place.resolve(segment);
            if (!place.startsWith(folder)) {
                throw new AccessDeniedException(segment);
            }
        }
        return place.resolveSibling(
                place.getFileName() + location.query().replace("?", "%3F").replace("/", "%2F"));
    }
}
