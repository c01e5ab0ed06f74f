package io.roundcast.cli.config;

import io.roundcast.schemas.BadInputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the HTTP routes listen, and for whom.
 *
 * @param token what a client must show; it is a secret
 * @param advertise the host, or host and port, at which other instances reach this one
 */
public record HttpSettings(Endpoint endpoint, Optional<String> token, Optional<String> advertise) {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[[0-9A-Fa-f:.]+]|\\w[\\w.-]*)(?::(\\d+))?");

    static HttpSettings read(Setting http) {
        http.allowing("host", "port", "token", "advertise");
        return new HttpSettings(
                Endpoint.read(http, 8080),
                http.get("token").optional(HttpSettings::checkedToken).filter(token -> !token.isEmpty()),
                http.get("advertise").optional(HttpSettings::checkedAddress).filter(address -> !address.isEmpty()));
    }

    /** Not checked on reading, since commands that serve nothing share the file, and need not know the token. */
    public void requireTokenBeyondLoopback() {
        if (token.isEmpty() && !listensOn().isLoopbackAddress()) {
            throw new BadInputException("http.host is " + endpoint.host() + ", which other machines can reach, so the"
                    + " routes need a token; set http.token, such as to ${ROUNDCAST_TOKEN}, or listen on 127.0.0.1");
        }
    }

    /** Where other instances find this one, as {@code host:port}, once it is known which port it got. */
    public String advertised(int port) {
        return advertise
                .map(address -> address.matches(".*:\\d+") ? address : address + ":" + port)
                .orElseGet(() ->
                        new Endpoint(listensOn().isAnyLocalAddress() ? ownAddress() : endpoint.host(), port).address());
    }

    @Override
    public String toString() {
        return "HTTP at " + endpoint.address();
    }

    private InetAddress listensOn() {
        return new InetSocketAddress(endpoint.host(), 0).getAddress();
    }

    /** Others may not know a container's name, and Debian gives a machine's own name a loopback address. */
    private static String ownAddress() {
        try {
            InetAddress own = InetAddress.getLocalHost();
            return own.isLoopbackAddress() ? own.getHostName() : own.getHostAddress();
        } catch (UnknownHostException nameless) {
            return Endpoint.LOOPBACK;
        }
    }

    /** The refusal does not quote the text. */
    private static String checkedToken(String text) {
        if (!text.strip().matches("\\p{Graph}*")) {
            throw new IllegalArgumentException(
                    "expected one word of ASCII, without 'Bearer'; 'openssl rand -hex 24' makes a good one");
        }
        return text.strip();
    }

    private static String checkedAddress(String text) {
        Matcher parts = HOST_AND_PORT.matcher(text);
        if (parts.matches() && parts.group(1) != null) {
            Quantities.whole(parts.group(1), 1, 65_535);
        } else if (!parts.matches() && !text.isEmpty()) {
            throw Quantities.refusal(text, "a host, or a host and a port, such as node-1.example.org:8080");
        }
        return text;
    }
}
