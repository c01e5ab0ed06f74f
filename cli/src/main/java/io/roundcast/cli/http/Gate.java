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
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who is answered: whoever shows the token, or with no token whoever calls this machine by a local name. */
final class Gate {
    private static final Set<String> FOR_PROBES = Set.of("/health/live", "/health/ready");

    /** Addresses, and names that no stranger's DNS server answers for. */
    private static final Pattern LOCAL = Pattern.compile(
            "[\\d.]+|\\[[0-9a-f:.]+]|([\\w.-]+\\.)?localhost\\.?|host\\.(docker|containers)\\.internal");

    private final HttpSettings settings;

    Gate(HttpSettings settings) {
        settings.requireTokenBeyondLoopback();
        this.settings = settings;
    }

    /** Empty if the request may pass. */
    Optional<Reply> refusal(HttpExchange exchange) {
        if (FOR_PROBES.contains(String.valueOf(exchange.getRequestURI().getRawPath()))) {
            return Optional.empty();
        }
        if (settings.token().isEmpty()) {
            return isLocal(exchange.getRequestHeaders().getFirst("Host"))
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

    /** A web page can point its own name at 127.0.0.1 and read the routes, but the browser then sends that name. */
    private boolean isLocal(@Nullable String header) {
        if (header == null) {
            return true;
        }
        String host = hostOf(header);
        return LOCAL.matcher(host).matches()
                || host.equalsIgnoreCase(settings.endpoint().host())
                || settings.advertise().map(Gate::hostOf).filter(host::equals).isPresent();
    }

    private static String hostOf(String authority) {
        return authority.strip().replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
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
