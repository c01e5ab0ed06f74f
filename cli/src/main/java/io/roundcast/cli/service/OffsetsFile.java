package io.roundcast.cli.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A file with a partition's key and an offset on each line. No count depends on it, so a fault is only a warning. */
final class OffsetsFile {
    private static final Logger LOG = LoggerFactory.getLogger(OffsetsFile.class);

    /** A line that was cut short has no newline, and does not match. */
    private static final Pattern LINE = Pattern.compile("(?m)^(\\S+) (\\d{1,18})\n");

    private final Path file;
    private boolean failing;

    OffsetsFile(Path file) {
        this.file = file;
    }

    /** A map that may be changed; empty where there is no file yet. */
    Map<String, Long> read() {
        Map<String, Long> offsets = new HashMap<>();
        try {
            Matcher line = LINE.matcher(Files.readString(file));
            while (line.find()) {
                offsets.put(line.group(1), Long.valueOf(line.group(2)));
            }
        } catch (NoSuchFileException first) {
            return offsets;
        } catch (IOException fault) {
            LOG.warn("Cannot read {}, so it is written anew", file, fault);
        }
        return offsets;
    }

    void write(Map<String, Long> offsets) {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.writeString(
                    draft,
                    offsets.entrySet().stream()
                            .map(offset -> offset.getKey() + " " + offset.getValue() + "\n")
                            .sorted()
                            .collect(Collectors.joining()));
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            failing = false;
        } catch (IOException fault) {
            if (!failing) {
                LOG.warn("Cannot write {}; check the disk", file, fault);
            }
            failing = true;
        }
    }
}
