package io.roundcast.connectors.export;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/** Where a site's objects are fetched from. It holds no password, since it is published. */
public record BaseUrl(URI uri) {
    private static final String EXPECTED =
            "expected an http or https URL with no user, query or fragment, such as https://example.org";

    public BaseUrl {
        boolean http = "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
        if (!http
                || uri.getRawAuthority() == null
                || uri.getRawAuthority().contains("@")
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw new IllegalArgumentException(EXPECTED);
        }
    }

    /** Throws {@link IllegalArgumentException}, with a message that does not repeat the text. */
    public static BaseUrl parse(String text) {
        try {
            return new BaseUrl(new URI(new URI(text.replaceFirst("/+$", "")).toASCIIString()));
        } catch (URISyntaxException bad) {
            throw new IllegalArgumentException(EXPECTED);
        }
    }

    /** Empty for a name on another host: a stranger's request can name any, and a transmitter would fetch from it. */
    Optional<String> locate(String name) {
        int path = Math.max(0, name.indexOf('/'));
        String host = uri.getRawAuthority().replaceFirst(":\\d*$", "");
        return path == 0 || name.substring(0, path).equalsIgnoreCase(host)
                ? Optional.of(uri + name.substring(path))
                : Optional.empty();
    }
}
