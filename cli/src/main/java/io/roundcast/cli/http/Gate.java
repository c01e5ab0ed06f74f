package io.roundcast.cli.http;

import com.sun.net.httpserver.HttpExchange;
import io.roundcast.cli.config.HttpSettings;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Decides who is answered: whoever shows the token, or with no token whoever calls this machine by a local name. */
final class Gate {
    private static final Set<String> FOR_PROBES = Set.of("/health/live", "/health/ready");

    private final HttpSettings settings;
    private final LocalNames names;

    Gate(HttpSettings settings) {
        settings.requireTokenBeyondLoopback();
        this.settings = settings;
        this.names = new LocalNames(
                Stream.concat(Stream.of(settings.endpoint().host()), settings.advertise().stream())
                        .toList(),
                false);
    }

    /** Empty if the request may pass. */
    Optional<Reply> refusal(HttpExchange exchange) {
        if (FOR_PROBES.contains(String.valueOf(exchange.getRequestURI().getRawPath()))) {
            return Optional.empty();
        }
        if (settings.token().isEmpty()) {
            return names.areUsedBy(exchange)
                    ? Optional.empty()
                    : Optional.of(Reply.error(
                            403,
                            "with no http.token, only requests for localhost or an IP address are answered;"
                                    + " set a token, or have the proxy send 'Host: localhost'"));
        }
        String shown =
                tokenIn(Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), ""));
        // The time that this takes depends only on the length of its first argument.
        if (MessageDigest.isEqual(
                shown.getBytes(StandardCharsets.UTF_8), settings.token().get().getBytes(StandardCharsets.UTF_8))) {
            return Optional.empty();
        }
        exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"Roundcast\"");
        exchange.getResponseHeaders().add("WWW-Authenticate", "Bearer realm=\"Roundcast\"");
        return Optional.of(Reply.error(
                401, "the token is missing or wrong; send it as 'Authorization: Bearer', or as any user's password"));
    }

    private static String tokenIn(String authorization) {
        String[] words = authorization.strip().split(" +", 2);
        return switch (words.length == 2 ? words[0].toLowerCase(Locale.ROOT) : "") {
            case "bearer" -> words[1];
            case "basic" -> passwordIn(words[1]);
            default -> "";
        };
    }

    private static String passwordIn(String base64) {
        try {
            String pair = new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
            return pair.substring(pair.indexOf(':') + 1);
        } catch (IllegalArgumentException garbled) {
            return "";
        }
    }
}
