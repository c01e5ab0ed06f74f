package io.roundcast.cli.status;

import io.roundcast.cli.http.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The status page's files, from the jar. */
public final class PageFiles {
    /** With no dot but the extension's, a path cannot leave the page's folder. */
    private static final Pattern FILE = Pattern.compile("/(page/(?:views/)?[a-z-]+\\.(js|css|svg))");

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private PageFiles() {}

    public static Optional<Reply> at(String path) {
        if (path.equals("/")) {
            return read("page/index.html", "html");
        }
        Matcher file = FILE.matcher(path);
        return file.matches() ? read(file.group(1), file.group(2)) : Optional.empty();
    }

    private static Optional<Reply> read(String resource, String extension) {
        try (InputStream in = PageFiles.class.getResourceAsStream(resource)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new Reply(
                            200,
                            TYPES.get(extension) + "; charset=utf-8",
                            new String(in.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
