package io.roundcast.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.registry.RegistrySettings.Server;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Calls to a registry over HTTP: credentials, quick retries, and failing over from one server to the next. */
final class RegistryHttp {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int ROUNDS = 3;
    private static final long PAUSE_MILLIS = 100;
    private static final int MAX_ANSWER_BYTES = 8 << 20;

    /** The moment by which a piece of work, of one call or several, gives up. */
    record Deadline(long nanoTime) {
        static Deadline after(Duration patience) {
            return new Deadline(System.nanoTime() + patience.toNanos());
        }

        int millisLeft() {
            return (int) Math.max(0, (nanoTime - System.nanoTime()) / 1_000_000);
        }
    }

    /** A success in JSON, or a refusal that asking again would not change. */
    record Answer(int status, JsonNode body) {
        boolean ok() {
            return status == 200;
        }

        boolean forbidden() {
            return status == 403;
        }

        String describe() {
            String message = body.path("message").asText("").replaceAll("[\\s\\p{Cc}]+", " ");
            return "HTTP " + status
                    + (message.isEmpty() ? "" : ", " + message.substring(0, Math.min(300, message.length())));
        }
    }

    private final List<Server> servers;
    private final RegistryTls tls;
    private volatile int preferred;

    RegistryHttp(RegistrySettings settings) {
        this.servers = settings.servers();
        this.tls = settings.tls();
    }

    Answer get(String path, Deadline deadline) {
        return call(path, null, false, deadline);
    }

    /** As {@link #get}, but 403 is an answer, for the caller to judge. */
    Answer getOrForbidden(String path, Deadline deadline) {
        return call(path, null, true, deadline);
    }

    Answer post(String path, JsonNode body, Deadline deadline) {
        return call(path, body, false, deadline);
    }

    RegistryUnavailableException unavailable(String what, @Nullable Throwable cause) {
        return new RegistryUnavailableException(this + " " + what, cause);
    }

    private Answer call(String path, @Nullable JsonNode body, boolean mayBeForbidden, Deadline deadline) {
        // A server that hangs must leave the others their turn.
        Duration share = Duration.ofMillis(deadline.millisLeft() / servers.size());
        String problem = "did not answer in time";
        IOException cause = null;
        int first = preferred;
        for (int attempt = 0; attempt < ROUNDS * servers.size() && deadline.millisLeft() > 0; attempt++) {
            if (attempt > 0 && attempt % servers.size() == 0) {
                pause(deadline);
            }
            int index = (first + attempt) % servers.size();
            Deadline turn = new Deadline(
                    Math.min(deadline.nanoTime(), Deadline.after(share).nanoTime()));
            try {
                Answer answer = exchange(servers.get(index), path, body, turn);
                problem = mayBeForbidden && answer.forbidden() ? null : problemWith(answer, path);
                cause = null;
                if (problem == null) {
                    preferred = index;
                    return answer;
                }
            } catch (IOException fault) {
                problem = problemWith(fault);
                cause = fault;
            }
        }
        throw unavailable(problem, cause);
    }

    private static @Nullable String problemWith(Answer answer, String path) {
        int status = answer.status();
        if (status == 401) {
            return "refused the credentials (HTTP 401); check basic.auth.user.info or bearer.auth.token";
        }
        if (answer.forbidden()) {
            return "refused the credentials (HTTP 403 for " + path + "); check basic.auth.user.info or"
                    + " bearer.auth.token, and that this user may read the subject, and write it to register a schema";
        }
        if (status == 408 || status == 429 || status >= 500) {
            return "is out of service (" + answer.describe() + ")";
        }
        if (status < 400 && !(answer.ok() && answer.body().isContainerNode())) {
            return "does not answer as a registry (HTTP " + status + " without its JSON); check the URL";
        }
        return null;
    }

    private static String problemWith(IOException fault) {
        if (fault instanceof SSLException) {
            return "failed at TLS (" + fault.getMessage() + "); check the URL and schema.registry.ssl.*";
        }
        String reason = fault instanceof UnknownHostException
                ? "unknown host"
                : Objects.requireNonNullElse(
                        fault.getMessage(), fault.getClass().getSimpleName());
        return "cannot be reached (" + reason + "); check the URL and that it is running";
    }

    private Answer exchange(Server server, String path, @Nullable JsonNode body, Deadline deadline) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) new URL(server.url() + path).openConnection();
        if (connection instanceof HttpsURLConnection secure) {
            tls.applyTo(secure);
        }
        // A redirect could carry the credentials to another host.
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(Math.max(1, deadline.millisLeft()));
        connection.setReadTimeout(Math.max(1, deadline.millisLeft()));
        connection.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
        if (server.authorization() != null) {
            connection.setRequestProperty("Authorization", server.authorization());
        }
        try {
            if (body != null) {
                connection.setRequestProperty("Content-Type", MEDIA_TYPE);
                connection.setDoOutput(true);
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(JSON.writeValueAsBytes(body));
                }
            }
            int status = connection.getResponseCode();
            try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                return new Answer(status, in == null ? MissingNode.getInstance() : parse(readAll(in, deadline)));
            }
        } catch (IOException fault) {
            connection.disconnect();
            throw fault;
        }
    }

    private static byte[] readAll(InputStream in, Deadline deadline) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            all.write(buffer, 0, count);
            if (all.size() > MAX_ANSWER_BYTES) {
                throw new IOException("the answer is over " + MAX_ANSWER_BYTES + " bytes");
            }
            if (deadline.millisLeft() == 0) {
                throw new SocketTimeoutException("Read timed out");
            }
        }
        return all.toByteArray();
    }

    private static JsonNode parse(byte[] answer) {
        try {
            return JSON.readTree(answer);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    private void pause(Deadline deadline) {
        try {
            Thread.sleep(Math.min(PAUSE_MILLIS, deadline.millisLeft()));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw unavailable("had not answered when the call was interrupted", interrupted);
        }
    }

    @Override
    public String toString() {
        return servers.stream().map(Server::url).collect(Collectors.joining(",", "the schema registry at ", ""));
    }
}
