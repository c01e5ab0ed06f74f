package io.roundcast.connectors.lines;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A file's name, or a glob as a shell takes it, with {@code **} for any depth of folders. */
public final class FilePattern {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final Pattern ROTATION_NUMBER = Pattern.compile("\\.(\\d{1,3})(\\.gz)?$");

    private final Path path;

    public FilePattern(String pattern) {
        if (pattern.isEmpty()) {
            throw new BadInputException("a file's name is empty; give a file, a glob, or - for standard input");
        }
        try {
            path = Path.of(pattern);
        } catch (InvalidPathException fault) {
            throw new BadInputException(
                    pattern + ": not a file name here; check it, and that the locale is UTF-8", fault);
        }
    }

    /** The pattern, taken as a name. */
    public Path path() {
        return path;
    }

    /** False also for a file that has wildcard characters in its name. */
    public boolean isGlob() {
        return hasWildcard(path) && !Files.exists(path);
    }

    /** The deepest folder that holds every match. */
    public Path folder() {
        Path folder = path.getParent();
        while (folder != null && hasWildcard(folder) && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        return folder == null ? Path.of("") : folder;
    }

    /** The regular files that match now, oldest first. */
    public List<Path> matches() {
        if (!isGlob()) {
            return Files.isRegularFile(path) ? List.of(path) : List.of();
        }
        Path folder = folder();
        Set<Path> found = new LinkedHashSet<>();
        try {
            collect(folder, folder.toString().isEmpty() ? 0 : folder.getNameCount(), found);
        } catch (PatternSyntaxException fault) {
            throw new BadInputException(
                    path + ": no such file, and not a glob either: " + fault.getDescription(), fault);
        }
        return oldestFirst(found);
    }

    private void collect(Path at, int depth, Set<Path> found) {
        if (depth == path.getNameCount()) {
            if (Files.isRegularFile(at)) {
                found.add(at);
            }
            return;
        }
        Path part = path.getName(depth);
        if (!hasWildcard(part)) {
            collect(at.resolve(part), depth + 1, found);
            return;
        }
        boolean anyDepth = part.toString().equals("**");
        if (anyDepth) {
            collect(at, depth + 1, found);
        }
        PathMatcher matcher = path.getFileSystem().getPathMatcher("glob:" + part);
        for (Path entry : entriesOf(at)) {
            Path name = entry.getFileName();
            boolean hidden = name.toString().startsWith(".") && !part.toString().startsWith(".");
            if (!hidden && matcher.matches(name)) {
                boolean descend = anyDepth && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
                collect(entry, descend ? depth : depth + 1, found);
            }
        }
    }

    /** What a folder holds; nothing, as in a shell, where it is no folder or cannot be listed. */
    public static List<Path> entriesOf(Path folder) {
        List<Path> entries = new ArrayList<>();
        // Opening a named pipe as a folder would block.
        if (!Files.isDirectory(folder)) {
            return entries;
        }
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entries::add);
            return entries;
        } catch (IOException | DirectoryIteratorException unlisted) {
            return entries;
        }
    }

    private static List<Path> oldestFirst(Set<Path> files) {
        record Aged(Path file, long modifiedMillis, int rotation) {}
        return files.stream()
                .map(file -> new Aged(file, file.toFile().lastModified(), rotationOf(file)))
                .sorted(Comparator.comparingLong(Aged::modifiedMillis)
                        .thenComparingInt(aged -> -aged.rotation())
                        .thenComparing(Aged::file))
                .map(Aged::file)
                .toList();
    }

    private static int rotationOf(Path file) {
        Matcher number = ROTATION_NUMBER.matcher(file.toString());
        return number.find() ? Integer.parseInt(number.group(1)) : -1;
    }

    private static boolean hasWildcard(Path path) {
        return WILDCARD.matcher(path.toString()).find();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
