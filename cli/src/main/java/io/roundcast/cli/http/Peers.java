package io.roundcast.cli.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the routes of the service's other instances, which have the same token. */
public final class Peers {
    private static final Logger LOG = LoggerFactory.getLogger(Peers.class);
    private static final int PATIENCE_MILLIS = 2000;
    private static final int MOST_BYTES = 1 << 20;

    private final Optional<String> token;
    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    public Peers(Optional<String> token) {
        this.token = token;
    }

    /** The JSON at an encoded path of the instance at {@code host:port}; empty unless it comes soon, with 200. */
    public Optional<Reply> ask(String address, String path) {
        try {
            Reply reply = fetch(new URL("http://" + address + path));
            failing.remove(address);
            return Optional.of(reply);
        } catch (IOException fault) {
            if (failing.add(address)) {
                LOG.warn(
                        "Cannot ask the instance at {}; if it runs, check its http.advertise and http.token",
                        address,
                        fault);
            }
            return Optional.empty();
        }
    }

    /** The token goes to that address alone: through no proxy, and after no redirect. */
    private Reply fetch(URL url) throws IOException {
        HttpURLConnection call = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
        try {
            call.setInstanceFollowRedirects(false);
            call.setConnectTimeout(PATIENCE_MILLIS);
            call.setReadTimeout(PATIENCE_MILLIS);
            token.ifPresent(secret -> call.setRequestProperty("Authorization", "Bearer " + secret));
            if (call.getResponseCode() != 200) {
                throw new IOException("it answered with the status " + call.getResponseCode());
            }
            if (!"application/json".equals(call.getContentType())) {
                throw new IOException("its answer is not JSON");
            }
            return Reply.json(
                    200, new ObjectMapper().readTree(call.getInputStream().readNBytes(MOST_BYTES)));
        } finally {
            call.disconnect();
        }
    }
}
