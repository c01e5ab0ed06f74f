package io.roundcast.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.schemas.BadInputException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Confluent's client properties, checked. No message repeats a value, since any may hold a secret. */
final class RegistrySettings {
    private static final String URLS = "schema.registry.url";
    private static final String BASIC_SOURCE = "basic.auth.credentials.source";
    private static final String USER_INFO = "basic.auth.user.info";
    private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
    private static final String TOKEN = "bearer.auth.token";
    private static final String AUTO_REGISTER = "auto.register.schemas";
    private static final String USE_LATEST = "use.latest.version";
    private static final Set<String> KNOWN =
            Set.of(URLS, BASIC_SOURCE, USER_INFO, BEARER_SOURCE, TOKEN, AUTO_REGISTER, USE_LATEST);

    /** One server: its URL without credentials or a final slash, and the Authorization header to send it. */
    record Server(String url, @Nullable String authorization) {
        @Override
        public String toString() {
            return url;
        }
    }

    private final Map<String, String> properties;

    RegistrySettings(Map<String, String> properties) {
        this.properties = Map.copyOf(properties);
    }

    List<Server> servers() {
        if (text(URLS).isEmpty()) {
            throw new BadInputException(URLS + " is missing; give the registry's URL, such as http://localhost:8081");
        }
        return Arrays.stream(text(URLS).split(",", -1)).map(this::server).toList();
    }

    RegistryTls tls() {
        return RegistryTls.of(properties);
    }

    boolean autoRegister() {
        return flag(AUTO_REGISTER, true);
    }

    boolean useLatestVersion() {
        return flag(USE_LATEST, false);
    }

    /** The property, if any, that asks for a way of logging in that only another serde knows. */
    Optional<String> unsupportedLogin() {
        if (!Set.of("", "URL", "USER_INFO").contains(text(BASIC_SOURCE))) {
            return Optional.of(BASIC_SOURCE);
        }
        return Set.of("", "STATIC_TOKEN").contains(text(BEARER_SOURCE)) ? Optional.empty() : Optional.of(BEARER_SOURCE);
    }

    /** The names of the properties that have no effect on the built-in client. */
    List<String> unused() {
        return properties.keySet().stream()
                .filter(name -> !KNOWN.contains(name) && !RegistryTls.knows(name))
                .sorted()
                .toList();
    }

    private Server server(String text) {
        try {
            URL url = new URL(text.strip());
            if (!Set.of("http", "https").contains(url.getProtocol())
                    || url.getHost().isEmpty()
                    || url.getPort() > 65_535
                    || url.getQuery() != null
                    || url.getRef() != null
                    || url.getPath().contains("@")
                    || text.strip().contains(" ")) {
                throw badUrl();
            }
            String port = url.getPort() < 0 ? "" : ":" + url.getPort();
            String path = url.getPath().replaceAll("/+$", "");
            return new Server(url.getProtocol() + "://" + url.getHost() + port + path, authorization(url));
        } catch (MalformedURLException | IllegalArgumentException fault) {
            throw badUrl();
        }
    }

    private static BadInputException badUrl() {
        return new BadInputException(URLS + " must be http or https URLs with commas between them, such as"
                + " http://localhost:8081; percent-encode a password in a URL");
    }

    private @Nullable String authorization(URL url) {
        String userInfo = text(USER_INFO);
        if (text(BASIC_SOURCE).equals("USER_INFO") || !userInfo.isEmpty()) {
            if (!userInfo.contains(":")) {
                throw new BadInputException(USER_INFO + " must be USER:PASSWORD");
            }
        }
        boolean preferUrl = userInfo.isEmpty() || text(BASIC_SOURCE).equals("URL");
        if (preferUrl && url.getUserInfo() != null) {
            userInfo = URLDecoder.decode(url.getUserInfo().replace("+", "%2B"), UTF_8);
        }
        String token = text(TOKEN);
        if (token.isEmpty()) {
            return userInfo.isEmpty() ? null : "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
        }
        if (!userInfo.isEmpty()) {
            throw new BadInputException(TOKEN + " is set along with a user and password; keep one of the two");
        }
        if (!token.matches("\\p{Graph}+")) {
            throw new BadInputException(TOKEN + " must be one word of ASCII, without 'Bearer'");
        }
        return "Bearer " + token;
    }

    private boolean flag(String name, boolean otherwise) {
        String value = text(name);
        if (!value.matches("(?i)true|false|")) {
            throw new BadInputException(name + " must be true or false");
        }
        return value.isEmpty() ? otherwise : Boolean.parseBoolean(value);
    }

    private String text(String name) {
        return properties.getOrDefault(name, "").strip();
    }
}
