package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.flute.Location;
import io.roundcast.connectors.flute.Md5;
import io.roundcast.schemas.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder that files are written to. Nothing is written outside it, or through a link within it. */
final class Inbox {
    static final String CORRUPT = "corrupt";

    private static final int CHUNK_BYTES = 1 << 16;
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
    ReceivedFile deliver(FileEntry entry, InputStream aired) {
        Optional<Location> location = Location.parse(entry.name().contains("/") ? entry.name() : "/" + entry.name());
        if (location.isEmpty() || location.get().isHidden()) {
            return new ReceivedFile(entry, null, "outside");
        }
        Path staged = folder.resolve(".receiving-" + UUID.randomUUID());
        try {
            try {
                if (!copy(aired, entry, staged)) {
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

    /**
     * Writes the file, and says whether it is as its entry describes it. Senders differ on whether the digest is that of the
     * file or of its gzip, so either will do; gzip has a checksum of its own.
     */
    private static boolean copy(InputStream aired, FileEntry entry, Path file) throws IOException {
        MessageDigest ofFile = Md5.start();
        MessageDigest ofGzip = Md5.start();
        byte[] chunk = new byte[(int) Math.min(entry.bytes() + 1, CHUNK_BYTES)];
        long bytes = 0;
        try (InputStream content =
                        entry.gzip() ? new GZIPInputStream(new DigestInputStream(aired, ofGzip), chunk.length) : aired;
                OutputStream out =
                        new DigestOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW), ofFile)) {
            for (int length = content.read(chunk); length >= 0; length = content.read(chunk)) {
                bytes += length;
                if (bytes > entry.bytes()) {
                    return false;
                }
                out.write(chunk, 0, length);
            }
        } catch (ZipException | EOFException damaged) {
            return false;
        }
        return bytes == entry.bytes()
                && (entry.md5().isEmpty()
                        || entry.md5().equals(Md5.base64(ofFile))
                        || (entry.gzip() && entry.md5().equals(Md5.base64(ofGzip))));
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
