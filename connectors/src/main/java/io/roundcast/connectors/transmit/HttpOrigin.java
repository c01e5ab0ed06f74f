package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Location;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The public answers of one web server, under one path. */
public final class HttpOrigin extends ContentSource {
    private static final int PATIENCE_MILLIS = 10_000;
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Pattern PRIVATE = Pattern.compile("\\b(private|no-store)\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern TYPE = Pattern.compile("[ -~]{3,200}");
    private static final Map<String, String> CONDITIONS =
            Map.of("etag", "If-None-Match", "last-modified", "If-Modified-Since");

    /** With no slash at its end. */
    private final URI base;

    /** @throws IllegalArgumentException unless this is an HTTP URL with no user, query or fragment */
    public HttpOrigin(String url) {
        String expected = "expected a URL such as http://127.0.0.1:8000, with no user, query or fragment";
        try {
            base = new URI(url.replaceFirst("/+$", ""));
        } catch (URISyntaxException malformed) {
            throw new IllegalArgumentException(expected, malformed);
        }
        if (!url.matches("https?://[^@/?#]+(/[^?#]*)?") || base.getHost() == null || base.getPort() > 65_535) {
            throw new IllegalArgumentException(expected);
        }
    }

    @Override
    Optional<Opened> open(Location location, Map<String, String> validators) throws Unairable, IOException {
        URI target = resolve(base, base + location.path() + location.query());
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            // Validators hold for one URL only, and a redirect may lead to another next time.
            boolean direct = redirects == 0;
            HttpURLConnection call = request(target, direct ? validators : Map.of());
            try {
                if (!REDIRECTS.contains(call.getResponseCode())) {
                    return answer(call, direct);
                }
                target = resolve(target, header(call, "location"));
            } catch (Unairable | IOException fault) {
                call.disconnect();
                throw fault;
            }
            call.disconnect();
        }
        throw new Unairable("redirect-loop");
    }

    @Override
    String withinSite(String reference) {
        return reference.startsWith(base + "/")
                ? reference.substring(base.toString().length())
                : reference;
    }

    private URI resolve(URI from, String reference) throws Unairable {
        URI target;
        try {
            target = from.resolve(new URI(reference));
        } catch (URISyntaxException malformed) {
            throw new Unairable("outside");
        }
        if (!base.getScheme().equalsIgnoreCase(target.getScheme())
                || !base.getHost().equalsIgnoreCase(target.getHost())
                || portOf(base) != portOf(target)
                || target.getRawUserInfo() != null
                || !target.getRawPath().startsWith(base.getRawPath() + "/")) {
            throw new Unairable("outside");
        }
        locate(target.getRawPath().substring(base.getRawPath().length()));
        return target;
    }

    private static int portOf(URI url) {
        return url.getPort() >= 0 ? url.getPort() : url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    }

    /** Unlike HttpClient in Java 17, this client can time out while it reads a body. */
    private static HttpURLConnection request(URI target, Map<String, String> conditions) throws IOException {
        HttpURLConnection call = (HttpURLConnection) target.toURL().openConnection(Proxy.NO_PROXY);
        call.setInstanceFollowRedirects(false);
        call.setConnectTimeout(PATIENCE_MILLIS);
        call.setReadTimeout(PATIENCE_MILLIS);
        // The origin's log feeds the planner, which must take these requests for a robot's and not for demand.
        call.setRequestProperty("User-Agent", "roundcast-bot");
        call.setRequestProperty("Accept", "*/*");
        call.setRequestProperty("Accept-Encoding", "identity");
        conditions.forEach(call::setRequestProperty);
        return call;
    }

    private static Optional<Opened> answer(HttpURLConnection call, boolean direct) throws Unairable, IOException {
        int status = call.getResponseCode();
        if (status >= 500 || status == 408 || status == 429 || status < 200) {
            throw new IOException("the origin answered with status " + status);
        } else if (status != 200 && status != 304) {
            throw new Unairable(status == 401 || status == 403 ? "forbidden" : "missing");
        } else if (PRIVATE.matcher(header(call, "cache-control")).find()
                || !header(call, "set-cookie").isEmpty()) {
            throw new Unairable("private");
        } else if (status == 304) {
            call.getInputStream().close();
            return Optional.empty();
        } else if (!header(call, "content-encoding").matches("(?i)(identity)?")) {
            throw new Unairable("encoded");
        }
        Map<String, String> validators = new HashMap<>();
        CONDITIONS.forEach((validator, condition) -> {
            if (direct && !header(call, validator).isEmpty()) {
                validators.put(condition, header(call, validator));
            }
        });
        String type = header(call, "content-type");
        return Optional.of(new Opened(
                call.getInputStream(),
                call.getContentLengthLong(),
                TYPE.matcher(type).matches() ? type : MediaTypes.UNKNOWN,
                validators));
    }

    /** All the values of a header, joined. */
    private static String header(HttpURLConnection call, String name) {
        return call.getHeaderFields().entrySet().stream()
                .filter(field -> name.equalsIgnoreCase(field.getKey()))
                .flatMap(field -> field.getValue().stream())
                .collect(Collectors.joining(", "));
    }
}
