package io.roundcast.connectors.flute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An object's name taken apart. Names come from strangers, so one exists only if it cannot lead out of a folder or a site.
 *
 * @param host empty where the name is a path
 * @param path as in the name, from its first slash
 * @param query as in the name, with its question mark; or empty
 * @param segments the decoded names of the folders and the file, which for a folder is its index.html
 */
public record Location(String host, String path, String query, List<String> segments) {
    private static final Pattern NAME = Pattern.compile(
            "([\\w][\\w.-]*+(?::\\d+)?|\\[[0-9a-f:.]++]|)(/[\\w.~!$&'()*+,;=:@/%-]*+)(\\?[\\w.~!$&'()*+,;=:@/%?-]*+|)");

    /** Separators and dot segments, also as a server would see them that decodes twice or drops path parameters. */
    private static final Pattern LEADS_ELSEWHERE =
            Pattern.compile("[/\\\\\\p{Cc}]|^[. ]*(;|$)|%(25|2e|2f|5c|00)", Pattern.CASE_INSENSITIVE);

    private static final int MOST_CHARS = 2_300;

    public Location {
        segments = List.copyOf(segments);
    }

    /** Empty for a name that is malformed or leads elsewhere. */
    public static Optional<Location> parse(String name) {
        Matcher parts = NAME.matcher(name);
        if (name.length() > MOST_CHARS || !parts.matches()) {
            return Optional.empty();
        }
        String path = parts.group(2);
        List<String> segments = new ArrayList<>();
        try {
            for (String segment : (path.endsWith("/") ? path + "index.html" : path)
                    .substring(1)
                    .split("/", -1)) {
                segments.add(decode(segment));
            }
        } catch (CharacterCodingException | IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return Optional.empty();
        }
        return segments.stream()
                        .anyMatch(segment -> LEADS_ELSEWHERE.matcher(segment).find())
                ? Optional.empty()
                : Optional.of(new Location(parts.group(1), path, parts.group(3), segments));
    }

    public boolean isHidden() {
        return segments.stream().anyMatch(Location::hides);
    }

    /** Whether a file or folder of this name is hidden. */
    public static boolean hides(String segment) {
        return segment.startsWith(".") && !segment.equals(".well-known");
    }

    private static String decode(String segment) throws CharacterCodingException {
        ByteBuffer bytes = ByteBuffer.allocate(segment.length());
        int at = 0;
        while (at < segment.length()) {
            boolean escaped = segment.charAt(at) == '%';
            bytes.put((byte) (escaped ? HexFormat.fromHexDigits(segment, at + 1, at + 3) : segment.charAt(at)));
            at += escaped ? 3 : 1;
        }
        return UTF_8.newDecoder().decode(bytes.flip()).toString();
    }
}
