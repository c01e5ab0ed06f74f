package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.schemas.avro.Request;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers the fields of one line by their names, and makes the request of them. */
final class NamedFields {
    private static final int ATTRIBUTES = Attribute.values().length;
    private static final Pattern HOST_AND_PATH = Pattern.compile("((?:[\\w-]++\\.)++[A-Za-z]{2,}+(?::\\d++)?)(/.*+)");

    private final @Nullable String[] values = new String[ATTRIBUTES];
    private final int[] ranks = new int[ATTRIBUTES];
    private final Set<Attribute> named = EnumSet.noneOf(Attribute.class);
    private final TimeText times = new TimeText();
    private final boolean forwardedFor;

    /** @param forwardedFor whether a forwarded client outranks the one that connected */
    NamedFields(boolean forwardedFor) {
        this.forwardedFor = forwardedFor;
    }

    /** Whether lines with these attributes can be requests. */
    static boolean suffice(Set<Attribute> attributes) {
        return hasTime(attributes) && hasTarget(attributes);
    }

    static boolean hasTime(Set<Attribute> attributes) {
        return attributes.contains(Attribute.TIME) || attributes.contains(Attribute.DATE);
    }

    static boolean hasTarget(Set<Attribute> attributes) {
        return attributes.contains(Attribute.TARGET)
                || attributes.contains(Attribute.REQUEST_LINE)
                || attributes.contains(Attribute.RELATIVE_PATH);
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
        readClientAndHost(request);
        readMethodAndTarget(request);
        request.setStatus(NumberText.status(get(Attribute.STATUS)));
        request.setBytes(NumberText.bytes(get(Attribute.BYTES)));
        request.setReferer(referer());
        request.setUserAgent(userAgent());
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

    private void readClientAndHost(Request into) {
        boolean hasClient = named.contains(Attribute.CLIENT) || named.contains(Attribute.FORWARDED_FOR);
        String client = get(hasClient ? Attribute.CLIENT : Attribute.HOST_OR_CLIENT);
        String forwarded = get(Attribute.FORWARDED_FOR);
        if (forwarded != null && (client == null || (forwardedFor && Addresses.isIp(Addresses.client(forwarded))))) {
            client = forwarded;
        }
        into.setClient(client == null ? "-" : Addresses.client(client));
        String host = hasClient ? get(Attribute.HOST_OR_CLIENT) : null;
        String asked = get(Attribute.HOST);
        // Many JSON formats give the server's own address as "host".
        into.setHost(Addresses.host(host == null || (asked != null && Addresses.isIp(host)) ? asked : host));
    }

    private void readMethodAndTarget(Request into) {
        String target = loggedTarget();
        String line = get(Attribute.REQUEST_LINE);
        if (line != null && isPathOrUrl(line)) {
            target = line;
        } else if (line != null) {
            readRequestLine(line, into);
        }
        if (into.getTarget() == null && target != null && !isPathOrUrl(target)) {
            Matcher hostAndPath = HOST_AND_PATH.matcher(target);
            if (hostAndPath.matches()) {
                into.setHost(Addresses.host(hostAndPath.group(1)));
                target = hostAndPath.group(2);
            } else {
                readRequestLine(target, into);
            }
        }
        String method = named.contains(Attribute.METHOD) ? get(Attribute.METHOD) : impliedMethod();
        if (into.getTarget() == null && method != null && target != null && !hasControl(target)) {
            String query = get(Attribute.QUERY);
            boolean whole = query == null || target.indexOf('?') >= 0;
            into.setMethod(method);
            into.setTarget(
                    whole ? target : target + (Objects.requireNonNull(query).startsWith("?") ? "" : "?") + query);
        }
    }

    private @Nullable String loggedTarget() {
        String target = get(Attribute.TARGET);
        if (target == null && named.contains(Attribute.RELATIVE_PATH)) {
            String path = Objects.requireNonNullElse(get(Attribute.RELATIVE_PATH), "");
            return path.startsWith("/") ? path : "/" + path;
        }
        // Azure Storage escapes its URLs as if for HTML.
        return target != null && named.contains(Attribute.STORAGE_OPERATION) ? target.replace("&amp;", "&") : target;
    }

    private String impliedMethod() {
        String operation = get(Attribute.STORAGE_OPERATION);
        if (operation == null) {
            return "GET";
        }
        if (operation.startsWith("Get") || operation.startsWith("List") || operation.startsWith("Read")) {
            return operation.endsWith("Properties") || operation.endsWith("Metadata") ? "HEAD" : "GET";
        }
        return operation.startsWith("Delete") ? "DELETE" : "PUT";
    }

    /** Akamai escapes the whole URL once more. */
    private @Nullable String referer() {
        String referer = get(Attribute.REFERER);
        boolean escaped = referer != null && (referer.startsWith("https%3A") || referer.startsWith("http%3A"));
        return escaped ? unescaped(Objects.requireNonNull(referer)) : referer;
    }

    private @Nullable String userAgent() {
        String encoded = get(Attribute.ENCODED_USER_AGENT);
        if (encoded != null) {
            return withSpaces(encoded);
        }
        String agent = get(Attribute.USER_AGENT);
        return agent != null && (agent.contains("%20") || agent.contains("%2F")) ? withSpaces(agent) : agent;
    }

    private static boolean isPathOrUrl(String text) {
        return text.startsWith("/") || text.startsWith("http://") || text.startsWith("https://");
    }

    private static void readRequestLine(String line, Request into) {
        byte[] bytes = line.getBytes(UTF_8);
        RequestLine.read(bytes, 0, bytes.length, into);
    }

    private static boolean hasControl(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < ' ') {
                return true;
            }
        }
        return false;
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
