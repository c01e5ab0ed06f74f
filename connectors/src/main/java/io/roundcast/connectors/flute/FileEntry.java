package io.roundcast.connectors.flute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file table says of one file.
 *
 * @param bytes the length of the file itself
 * @param md5 of the file itself, in base64; empty where the table has none
 * @param blocking null where only the file's packets say it
 * @param parts of a page, the {@link #keyOf keys} of the other objects that it needs
 * @param gzip whether what airs is the file as gzip
 */
public record FileEntry(
        long toi,
        String name,
        long bytes,
        String type,
        String md5,
        @Nullable Blocking blocking,
        List<String> parts,
        boolean gzip) {
    /** A few bytes of gzip can stand for gigabytes, so no larger file is compressed, and none is inflated. */
    public static final long MAX_INFLATED_BYTES = 1L << 30;

    private static final int KEY_CHARS = 8;

    public FileEntry {
        parts = List.copyOf(parts);
    }

    /** A file that airs as it is. */
    public FileEntry(
            long toi,
            String name,
            long bytes,
            String type,
            String md5,
            @Nullable Blocking blocking,
            List<String> parts) {
        this(toi, name, bytes, type, md5, blocking, parts, false);
    }

    static boolean isKey(String text) {
        return text.length() == KEY_CHARS;
    }

    /** A short stand-in for a name, since a page's table airs as often as the page. */
    public static String keyOf(String name) {
        MessageDigest digest = Md5.start();
        digest.update(name.getBytes(UTF_8));
        return Md5.base64(digest).substring(0, KEY_CHARS);
    }
}
