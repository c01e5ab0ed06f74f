package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.FilePattern;
import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.connectors.logs.NotALog;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.FilePosition;
import io.roundcast.schemas.avro.LogPosition;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A follower's logs, checked and sorted into files, which can be read again, and pipes, which cannot.
 *
 * @param headerless the refusals of files that start with rows, which stand unless a position has the log's header
 */
record Sources(List<Watch> watches, List<LogSource> pipes, Map<Path, BadInputException> headerless) {
    static Sources checked(List<LogSource> sources) {
        List<Watch> watches = new ArrayList<>();
        List<LogSource> pipes = new ArrayList<>();
        Map<Path, BadInputException> headerless = new HashMap<>();
        Map<Path, String> areaByPattern = new HashMap<>();
        for (LogSource source : sources) {
            Watch watch = Watch.of(source);
            String earlierArea = areaByPattern.putIfAbsent(watch.pattern(), source.area());
            if (earlierArea != null && !earlierArea.equals(source.area())) {
                throw new BadInputException(source.pattern() + ": is given for the areas " + earlierArea + " and "
                        + source.area() + "; a log can feed only one");
            } else if (earlierArea == null && isPipe(source)) {
                pipes.add(source);
            } else if (earlierArea == null) {
                try {
                    check(new FilePattern(source.pattern()), source.format());
                } catch (BadInputException refusal) {
                    if (!NotALog.lacksHeader(refusal)) {
                        throw refusal;
                    }
                    headerless.put(watch.pattern(), refusal);
                }
                watches.add(watch);
            }
        }
        return new Sources(List.copyOf(watches), List.copyOf(pipes), Map.copyOf(headerless));
    }

    void requireHeaders(Collection<LogPosition> saved) {
        headerless.forEach((log, refusal) -> {
            if (saved.stream()
                    .flatMap(position -> Stream.ofNullable(position.getFile()))
                    .noneMatch(file -> !file.getHeader().isEmpty()
                            && Path.of(file.getLog()).equals(log))) {
                throw refusal;
            }
        });
    }

    /** The same for the same files in any order. Nobody else can have the same pipes. */
    String identity() {
        return watches.isEmpty()
                ? UUID.randomUUID().toString()
                : watches.stream().map(Watch::key).sorted().collect(Collectors.joining("\n"));
    }

    /** Tells whether a position is of one of these patterns, or of a file that one of them matches now. */
    Predicate<LogPosition> owner() {
        Set<String> patterns = watches.stream().map(Watch::key).collect(Collectors.toSet());
        Set<String> names = watches.stream()
                .flatMap(watch -> watch.names().stream())
                .map(Path::toString)
                .collect(Collectors.toSet());
        return position -> {
            FilePosition file = position.getFile();
            return patterns.contains(position.getPattern()) || (file != null && names.contains(file.getLog()));
        };
    }

    void warnOfMissing(Warnings warnings) {
        for (Watch watch : watches) {
            if (watch.names().stream().noneMatch(Files::exists)) {
                warnings.once(watch.pattern(), watch.glob() ? "matches no file yet" : "does not exist yet");
            }
        }
    }

    private static boolean isPipe(LogSource source) {
        Path path = Path.of(source.pattern());
        return source.pattern().equals(LogFiles.STANDARD_INPUT)
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    private static void check(FilePattern pattern, @Nullable String format) {
        if (Files.exists(pattern.path())) {
            LogFiles.checkStart(pattern.path(), format);
        } else if (!Files.isDirectory(pattern.folder())) {
            throw new BadInputException(
                    pattern + ": there is no folder " + pattern.folder() + "; check the log's name");
        } else if (pattern.isGlob()) {
            // A malformed glob is refused when it is first matched.
            pattern.matches();
        } else if (!Files.notExists(pattern.path())) {
            throw new BadInputException(pattern + ": this user may not look into " + pattern.folder());
        }
    }
}
