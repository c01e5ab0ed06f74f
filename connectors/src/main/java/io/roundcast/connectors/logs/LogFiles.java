package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.FilePattern;
import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.GzipBombException;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.Request;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds access logs and reads them to their end. */
public final class LogFiles {
    /** The name that stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    private static final long CHECKED_BYTES = 1 << 20;

    private static final LogListener DEAF = new LogListener() {
        @Override
        public void request(Request request) {}

        @Override
        public void unreadable(UnreadableLine line) {}
    };

    private LogFiles() {}

    /**
     * The files that names and globs stand for, each once: in the order given, and within a glob the oldest first.
     *
     * @throws BadInputException for a missing file, a folder, or a glob with no match
     */
    public static List<String> expand(List<String> patterns) {
        Map<String, String> nameByPlace = new LinkedHashMap<>();
        for (String pattern : patterns) {
            if (pattern.equals(STANDARD_INPUT)) {
                nameByPlace.put(pattern, pattern);
                continue;
            }
            for (Path file : filesOf(new FilePattern(pattern))) {
                nameByPlace.putIfAbsent(file.toAbsolutePath().normalize().toString(), file.toString());
            }
        }
        return List.copyOf(nameByPlace.values());
    }

    /**
     * Reads the sources that {@link #expand} gave, one after the other. A file without a header goes by that of the file
     * before it, as the parts of a log that was split or truncated do. The listener is told once of each kind of result that cannot be right.
     *
     * @throws BadInputException for a source that has lines but no readable one, and where all are empty
     */
    public static LogCounts read(List<String> sources, LogOptions options, LogListener listener) {
        LogCounts total = LogCounts.NONE;
        String header = "";
        Set<Plausibility.Doubt> told = EnumSet.noneOf(Plausibility.Doubt.class);
        for (int at = 0; at < sources.size(); at++) {
            String name = displayName(sources.get(at));
            LogFormat format = options.formatBelow(header);
            LogReading reading = new LogReading(name, format, listener);
            LogCounts counts = readOne(sources.get(at), reading, at == sources.size() - 1, listener);
            for (Plausibility.Doubt doubt : reading.doubts()) {
                if (told.add(doubt)) {
                    listener.note(name + ": warning: " + doubt.text());
                }
            }
            header = format.header();
            total = total.plus(counts.requests(), counts.unreadable());
        }
        if (total.lines() == 0 && !sources.isEmpty()) {
            throw NotALog.empty(displayName(sources.get(0)));
        }
        return total;
    }

    /**
     * Looks at the start of a file that may still be written.
     *
     * @throws BadInputException for a folder, a file that may not be read, or whole lines of which none is readable
     */
    public static void checkStart(Path file, @Nullable String formatString) {
        refuseFolder(file);
        try (InputStream stored = open(file.toString());
                InputStream content = Gzip.logIn(stored)) {
            new LogReading(file.toString(), LogFormat.of(formatString), DEAF).readStart(content, CHECKED_BYTES);
        } catch (GzipBombException bomb) {
            throw NotALog.bomb(file.toString(), bomb);
        } catch (IOException fault) {
            if (!Gzip.isDamage(fault)) {
                throw new UncheckedIOException("cannot read " + file, fault);
            }
        }
    }

    /** What messages call a source. */
    public static String displayName(String source) {
        return source.equals(STANDARD_INPUT) ? "standard input" : source;
    }

    private static List<Path> filesOf(FilePattern pattern) {
        if (pattern.isGlob()) {
            List<Path> matches = pattern.matches();
            if (matches.isEmpty()) {
                throw new BadInputException(pattern + ": no file matches; check the folder and the pattern");
            }
            return matches;
        }
        refuseFolder(pattern.path());
        if (Files.notExists(pattern.path())) {
            throw new BadInputException(pattern + ": no such file; give a log, a glob, or - for standard input");
        }
        return List.of(pattern.path());
    }

    private static void refuseFolder(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(
                    file + ": is a folder; name the logs in it, such as '" + file.resolve("*.log") + "'");
        }
    }

    private static LogCounts readOne(String source, LogReading reading, boolean last, LogListener listener) {
        try {
            if (source.equals(STANDARD_INPUT)) {
                return reading.readAll(new ProgressStream(System.in, listener), last);
            }
            try (InputStream stored = open(source)) {
                return reading.readAll(new ProgressStream(stored, listener), last);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException("cannot read " + displayName(source), fault);
        }
    }

    /** Not a channel, which cannot read a pipe such as {@code <(zstdcat log.zst)}. */
    private static InputStream open(String file) {
        try {
            return new FileInputStream(file);
        } catch (FileNotFoundException fault) {
            throw new BadInputException(
                    "cannot open " + fault.getMessage() + "; check its name, and that this user may read it", fault);
        }
    }
}
