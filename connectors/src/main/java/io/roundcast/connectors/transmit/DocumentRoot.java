package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Location;
import io.roundcast.schemas.BadInputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The regular files under a folder, but for hidden ones and those that a web server would run. */
public final class DocumentRoot extends ContentSource {
    public static final List<String> SOURCE_EXTENSIONS = List.of(
            "php", "php3", "php4", "php5", "php7", "php8", "phtml", "phar", "inc", "asp", "aspx", "ashx", "asmx",
            "cshtml", "config", "jsp", "jspx", "cfm", "cgi", "fcgi", "pl", "py", "rb", "erb", "shtml");

    /** A file's time may be too coarse to show a second change this soon after the first. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private final Path root;
    private final Set<String> sourceExtensions;

    public DocumentRoot(Path root) {
        this(root, SOURCE_EXTENSIONS);
    }

    /** Leaves out files with one of these extensions anywhere in their name, as in {@code a.php.bak}. */
    public DocumentRoot(Path root, List<String> sourceExtensions) {
        if (!Files.isDirectory(root)) {
            throw new BadInputException(root + ": there is no such folder; name the site's document root");
        }
        this.root = root;
        this.sourceExtensions = sourceExtensions.stream()
                .map(extension -> extension.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    @Override
    Optional<Opened> open(Location location, Map<String, String> validators) throws Unairable, IOException {
        // Found anew each time: a site is often released by turning a link.
        Path realRoot = root.toRealPath();
        try {
            Path named = siteOf(location, realRoot).resolve(String.join("/", location.segments()));
            Path file = named.toRealPath();
            check(realRoot, named);
            check(realRoot, file);
            return read(file, MediaTypes.of(named.getFileName().toString()), validators);
        } catch (AccessDeniedException denied) {
            throw new Unairable("forbidden");
        } catch (FileSystemException | InvalidPathException absent) {
            throw new Unairable("missing");
        }
    }

    private static Path siteOf(Location location, Path realRoot) {
        Path site = realRoot.resolve(location.host());
        return Files.isDirectory(site) ? site : realRoot;
    }

    private void check(Path realRoot, Path file) throws Unairable {
        if (!file.startsWith(realRoot)) {
            throw new Unairable("outside");
        }
        for (Path segment : realRoot.relativize(file)) {
            if (Location.hides(segment.toString())) {
                throw new Unairable("hidden");
            }
        }
        String[] words =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).split("[.~# ]", -1);
        if (Arrays.stream(words).skip(1).anyMatch(sourceExtensions::contains)) {
            throw new Unairable("source-code");
        }
    }

    private static Optional<Opened> read(Path file, String type, Map<String, String> validators)
            throws Unairable, IOException {
        BasicFileAttributes before = attributesOf(file);
        if (!before.isRegularFile()) {
            throw new Unairable("not-a-file");
        }
        Map<String, String> stamp = stampOf(before);
        if (stamp.equals(validators)) {
            return Optional.empty();
        }
        InputStream body = new FilterInputStream(Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
            @Override
            public void close() throws IOException {
                super.close();
                if (!file.toRealPath().equals(file)
                        || !stampOf(attributesOf(file)).equals(stamp)) {
                    throw new IOException("it changed while it was read");
                }
            }
        };
        boolean settled = before.lastModifiedTime().toInstant().plus(SETTLING).isBefore(Instant.now());
        return Optional.of(new Opened(body, before.size(), type, settled ? stamp : Map.of()));
    }

    private static BasicFileAttributes attributesOf(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    }

    private static Map<String, String> stampOf(BasicFileAttributes file) {
        return Map.of("file", file.fileKey() + " " + file.size() + " " + file.lastModifiedTime());
    }
}
