package io.roundcast.topology.demand;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rule for object identity. A name is the request's path in one canonical spelling: percent-encoded ASCII, with no
 * dot segments, doubled slashes, fragment or session parameter. The query is dropped, since it may hold a secret or a
 * cache buster, except for the parameters that the operator lists. Not thread-safe.
 */
public final class ObjectNames {
    /** A URL's host, empty where it has none, and its canonical path. */
    record Address(String host, String path) {}

    private static final int MOST_CHARS = 2_000;
    private static final String UNESCAPED = "-._~!$&'()*+,=:@/";
    private static final Pattern HOST = Pattern.compile("[a-z0-9_][a-z0-9._-]{0,252}|\\[[0-9a-f:.]{2,45}]");
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private static final boolean[] PLAIN = new boolean[128];

    static {
        for (int octet = 0; octet < PLAIN.length; octet++) {
            PLAIN[octet] = Character.isLetterOrDigit(octet) || UNESCAPED.indexOf(octet) >= 0;
        }
    }

    private final List<String> keptParameters;

    // Most Referers name the same site as the one before.
    private String lastAuthority = "";
    private @Nullable String lastHost;

    ObjectNames(Set<String> keptParameters) {
        this.keptParameters = keptParameters.stream().sorted().toList();
    }

    /** The name that an operator means by a path, or by a host and a path; empty where the text is neither. */
    public static Optional<String> named(String written) {
        if (written.contains("://") || !written.contains("/")) {
            return Optional.empty();
        }
        int query = endOf(written, 0, "?");
        Set<String> parameters = Arrays.stream(written.substring(query).split("[?&]", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.substring(0, endOf(pair, 0, "=")))
                .collect(Collectors.toSet());
        return Optional.ofNullable(
                        new ObjectNames(parameters).parse(written.startsWith("/") ? written : "http://" + written))
                .map(address -> address.host() + address.path());
    }

    /** A pattern that an operator wrote, in the spelling that names have. */
    static String spell(String written) {
        int query = written.indexOf('?');
        return query < 0 ? encode(written) : encode(written.substring(0, query)) + written.substring(query);
    }

    /** Null for what is neither a path nor an HTTP URL, is too long, or climbs out of the site. */
    @Nullable
    Address parse(String url) {
        int pathStart = 0;
        String host = "";
        if (!url.startsWith("/")) {
            if (!url.regionMatches(true, 0, "http://", 0, 7) && !url.regionMatches(true, 0, "https://", 0, 8)) {
                return null;
            }
            int hostStart = url.indexOf("//") + 2;
            pathStart = endOf(url, hostStart, "/?#");
            if (pathStart - hostStart != lastAuthority.length() || !url.startsWith(lastAuthority, hostStart)) {
                lastAuthority = url.substring(hostStart, pathStart);
                lastHost = hostOf(lastAuthority);
            }
            host = lastHost;
        }
        int pathEnd = endOfCanonical(url, pathStart);
        String path;
        if (pathEnd > pathStart && (pathEnd == url.length() || url.charAt(pathEnd) == '?')) {
            path = url.substring(pathStart, pathEnd);
        } else {
            pathEnd = endOf(url, pathStart, "?#");
            path = withoutDotSegments(encode(withoutSession(url.substring(pathStart, pathEnd))));
        }
        if (host == null || path == null) {
            return null;
        }
        String name = path.concat(keptQuery(url, pathEnd));
        return name.length() > MOST_CHARS ? null : new Address(host, name);
    }

    /** The host in lower case, without user or port; null where it is no host name. */
    static @Nullable String hostOf(String authority) {
        String host = authority.substring(authority.lastIndexOf('@') + 1).toLowerCase(Locale.ROOT);
        int port = host.lastIndexOf(':');
        if (port > host.lastIndexOf(']')) {
            host = host.substring(0, port);
        }
        return HOST.matcher(host).matches() ? host : null;
    }

    private String keptQuery(String url, int pathEnd) {
        if (keptParameters.isEmpty() || !url.startsWith("?", pathEnd)) {
            return "";
        }
        String[] pairs = url.substring(pathEnd + 1, endOf(url, pathEnd, "#")).split("&", -1);
        StringBuilder query = new StringBuilder();
        for (String parameter : keptParameters) {
            Arrays.stream(pairs)
                    .filter(pair -> pair.equals(parameter) || pair.startsWith(parameter + "="))
                    .findFirst()
                    .ifPresent(pair -> query.append(query.isEmpty() ? '?' : '&').append(encode(pair, "&+=/")));
        }
        return query.toString();
    }

    /** Drops a session that a servlet container wrote into the path, as in {@code /cart;jsessionid=1F3A}. */
    private static String withoutSession(String path) {
        int parameter = path.indexOf(';');
        return parameter < 0 || path.indexOf('=', parameter) < 0 ? path : path.replaceAll(";[^/=]*=[^/]*", "");
    }

    private static String encode(String path) {
        return encode(path, "/");
    }

    /**
     * Reads both a URL's escapes and a log's, and writes each byte in one way.
     *
     * @param meaningful characters that mean something else when escaped, and so stay escaped
     */
    private static String encode(String text, String meaningful) {
        if (isPlain(text)) {
            return text;
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        StringBuilder encoded = new StringBuilder();
        int at = 0;
        while (at < bytes.length) {
            int octet = bytes[at++] & 0xff;
            boolean staysEscaped = false;
            if (octet == '%' && isHex(bytes, at)) {
                octet = hex(bytes, at);
                staysEscaped = meaningful.indexOf(octet) >= 0;
                at += 2;
            } else if (octet == '\\' && isHex(bytes, at + 1) && bytes[at] == 'x') {
                octet = hex(bytes, at + 1);
                at += 3;
            } else if (octet == '\\' && at < bytes.length && (bytes[at] == '"' || bytes[at] == '\\')) {
                octet = bytes[at++];
            }
            if (isPlain(octet) && !staysEscaped) {
                encoded.append((char) octet);
            } else {
                encoded.append('%').append(HEX.toHexDigits((byte) octet));
            }
        }
        return encoded.toString();
    }

    private static @Nullable String withoutDotSegments(String path) {
        if (!path.isEmpty() && !path.contains("/.") && !path.contains("//")) {
            return path;
        }
        Deque<String> segments = new ArrayDeque<>();
        boolean folder = true;
        for (String segment : path.split("/", -1)) {
            folder = segment.isEmpty() || segment.equals(".") || segment.equals("..");
            if (!folder) {
                segments.addLast(segment);
            } else if (segment.equals("..") && segments.pollLast() == null) {
                return null;
            }
        }
        return "/" + String.join("/", segments) + (folder && !segments.isEmpty() ? "/" : "");
    }

    /** How far the path needs no change, which is usually to its end. */
    private static int endOfCanonical(String url, int from) {
        char last = 0;
        for (int at = from; at < url.length(); at++) {
            char next = url.charAt(at);
            if (!isPlain(next) || (last == '/' && (next == '/' || next == '.'))) {
                return at;
            }
            last = next;
        }
        return url.length();
    }

    private static boolean isPlain(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (!isPlain(text.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isPlain(int octet) {
        return octet < PLAIN.length && PLAIN[octet];
    }

    private static boolean isHex(byte[] bytes, int at) {
        return at + 1 < bytes.length && HexFormat.isHexDigit(bytes[at]) && HexFormat.isHexDigit(bytes[at + 1]);
    }

    private static int hex(byte[] bytes, int at) {
        return HexFormat.fromHexDigit(bytes[at]) << 4 | HexFormat.fromHexDigit(bytes[at + 1]);
    }

    private static int endOf(String url, int from, String stops) {
        int end = url.length();
        for (int stop = 0; stop < stops.length(); stop++) {
            int at = url.indexOf(stops.charAt(stop), from);
            end = at >= 0 ? Math.min(end, at) : end;
        }
        return end;
    }
}
