package io.roundcast.connectors.flute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file table says of one file.
 *
 * @param md5 in base64; empty where the table has none
 * @param blocking null where only the file's packets say it
 * @param parts of a page, the {@link #keyOf keys} of the other objects that it needs
 */
public record FileEntry(
        long toi,
        String name,
        long bytes,
        String type,
        String md5,
        @Nullable Blocking blocking,
        List<String> parts) {
    private static final int KEY_CHARS = 8;

    public FileEntry {
        parts = List.copyOf(parts);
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
