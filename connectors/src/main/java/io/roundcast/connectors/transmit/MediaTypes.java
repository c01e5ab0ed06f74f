package io.roundcast.connectors.transmit;

import java.net.URLConnection;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The Content-Type of a file. */
final class MediaTypes {
    static final String UNKNOWN = "application/octet-stream";

    /** Types of the web that Java 17's own table lacks. */
    private static final Map<String, String> NEWER = Map.of(
            "mjs", "text/javascript",
            "woff", "font/woff",
            "woff2", "font/woff2",
            "ttf", "font/ttf",
            "ico", "image/vnd.microsoft.icon",
            "avif", "image/avif",
            "wasm", "application/wasm",
            "mpd", "application/dash+xml",
            "m3u8", "application/vnd.apple.mpegurl");

    private MediaTypes() {}

    static String of(String fileName) {
        String extension = fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return NEWER.getOrDefault(
                extension,
                Objects.requireNonNullElse(URLConnection.guessContentTypeFromName("a." + extension), UNKNOWN));
    }
}
