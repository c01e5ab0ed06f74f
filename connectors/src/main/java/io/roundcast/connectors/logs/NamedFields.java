package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.schemas.avro.Request;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the fields of one line by their names, and makes the request of them. */
final class NamedFields {
    private static final int ATTRIBUTES = Attribute.values().length;

    private final @Nullable String[] values = new String[ATTRIBUTES];
    private final int[] ranks = new int[ATTRIBUTES];
    private final Set<Attribute> named = EnumSet.noneOf(Attribute.class);
    private final TimeText times = new TimeText();

    /** Whether lines with these attributes can be requests. */
    static boolean suffice(Set<Attribute> attributes) {
        return hasTime(attributes) && hasTarget(attributes);
    }

    static boolean hasTime(Set<Attribute> attributes) {
        return attributes.contains(Attribute.TIME) || attributes.contains(Attribute.DATE);
    }

    static boolean hasTarget(Set<Attribute> attributes) {
        return attributes.contains(Attribute.TARGET) || attributes.contains(Attribute.REQUEST_LINE);
    }

    void clear() {
        Arrays.fill(values, null);
        named.clear();
    }

    void put(Attribute attribute, String text) {
        put(attribute, 0, text);
    }

    void put(FieldName name, String text) {
        put(name.attribute(), name.rank(), text);
    }

    Set<Attribute> named() {
        return named;
    }

    Request toRequest() throws UnreadableLineException {
        return toRequest(times.parse(get(Attribute.DATE), get(Attribute.TIME)));
    }

    Request toRequest(Instant time) throws UnreadableLineException {
        Request request = new Request();
        request.setArea("default");
        request.setTime(time);
        boolean hasClient = named.contains(Attribute.CLIENT);
        request.setClient(client(get(hasClient ? Attribute.CLIENT : Attribute.HOST_OR_CLIENT)));
        String host = hasClient ? get(Attribute.HOST_OR_CLIENT) : null;
        request.setHost(host(host == null ? get(Attribute.HOST) : host));
        readMethodAndTarget(request);
        request.setStatus(NumberText.status(get(Attribute.STATUS)));
        request.setBytes(NumberText.bytes(get(Attribute.BYTES)));
        request.setReferer(get(Attribute.REFERER));
        String encoded = get(Attribute.ENCODED_USER_AGENT);
        request.setUserAgent(encoded == null ? get(Attribute.USER_AGENT) : withSpaces(encoded));
        return request;
    }

    @SuppressWarnings("EnumOrdinal")
    private void put(Attribute attribute, int rank, String text) {
        named.add(attribute);
        int at = attribute.ordinal();
        if (!text.isEmpty() && !text.equals("-") && (values[at] == null || rank < ranks[at])) {
            values[at] = text;
            ranks[at] = rank;
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private @Nullable String get(Attribute attribute) {
        return values[attribute.ordinal()];
    }

    private void readMethodAndTarget(Request into) {
        String target = get(Attribute.TARGET);
        String line = get(Attribute.REQUEST_LINE);
        if (line != null && (line.startsWith("/") || line.startsWith("http://") || line.startsWith("https://"))) {
            target = line;
        } else if (line != null) {
            byte[] bytes = line.getBytes(UTF_8);
            RequestLine.read(bytes, 0, bytes.length, into);
        }
        String method = named.contains(Attribute.METHOD) ? get(Attribute.METHOD) : "GET";
        if (into.getTarget() == null && method != null && target != null && !hasControl(target)) {
            String query = get(Attribute.QUERY);
            boolean whole = query == null || target.indexOf('?') >= 0;
            into.setMethod(method);
            into.setTarget(
                    whole ? target : target + (Objects.requireNonNull(query).startsWith("?") ? "" : "?") + query);
        }
    }

    private static boolean hasControl(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < ' ') {
                return true;
            }
        }
        return false;
    }

    /** The first of a forwarded list. A port would make each connection a client of its own. */
    private static String client(@Nullable String logged) {
        if (logged == null) {
            return "-";
        }
        int comma = logged.indexOf(',');
        String first = comma < 0 ? logged : logged.substring(0, comma).strip();
        int colon = first.lastIndexOf(':');
        if (colon < 1 || colon == first.length() - 1 || !NumberText.isDigits(first, colon + 1, first.length())) {
            return first;
        }
        if (first.startsWith("[") && first.charAt(colon - 1) == ']') {
            return first.substring(1, colon - 1);
        }
        return first.indexOf(':') == colon ? first.substring(0, colon) : first;
    }

    /** An underscore is how nginx names a server that has no name. */
    private static @Nullable String host(@Nullable String logged) {
        if (logged == null || logged.equals("_")) {
            return null;
        }
        int port = logged.indexOf(':', Math.max(0, logged.indexOf(']')));
        return (port < 0 ? logged : logged.substring(0, port)).toLowerCase(Locale.ROOT);
    }

    /** IIS writes a space as a plus sign, and CloudFront as an escape that it may escape again. */
    private static String withSpaces(String agent) {
        if (agent.indexOf(' ') >= 0) {
            return agent;
        }
        return agent.indexOf('%') < 0 ? agent.replace('+', ' ') : unescaped(unescaped(agent));
    }

    private static String unescaped(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        int at = 0;
        while (at < text.length()) {
            boolean escape = text.charAt(at) == '%'
                    && at + 2 < text.length()
                    && text.charAt(at + 1) >= '2'
                    && text.charAt(at + 1) <= '7'
                    && HexFormat.isHexDigit(text.charAt(at + 2));
            plain.append(escape ? (char) HexFormat.fromHexDigits(text, at + 1, at + 3) : text.charAt(at));
            at += escape ? 3 : 1;
        }
        return plain.toString();
    }
}
