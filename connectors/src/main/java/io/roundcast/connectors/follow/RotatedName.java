package io.roundcast.connectors.follow;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The names that rotation gives: {@code access.log.1}, {@code access.log-20250305.gz}, {@code access-2025-03-05.log}. */
final class RotatedName {
    private static final String DATE = "[-._](\\d{4}[-._]?\\d{2}[-._]?\\d{2})([-._T]?\\d+){0,3}";
    private static final Pattern ADDITION = Pattern.compile(
            "(\\.\\d{1,3}|\\.old|" + DATE + ")?(\\.gz)?$|(\\.\\d{1,3}|" + DATE + ")(?=\\.(log|txt)(\\.gz)?$)");
    private static final Pattern OTHER_COMPRESSION = Pattern.compile("\\.(bz2|xz|zst|lz4|zip|Z)$");

    private RotatedName() {}

    /** The name of the live log that a file of this name was rotated from; its own where it shows no rotation. */
    static Path baseOf(Path file) {
        String base = ADDITION.matcher(String.valueOf(file.getFileName())).replaceAll("");
        return base.isEmpty() ? file : file.resolveSibling(base);
    }

    /** Whether the name shows a compression other than gzip. */
    static boolean hasOtherCompression(Path file) {
        return OTHER_COMPRESSION.matcher(file.toString()).find();
    }
}
