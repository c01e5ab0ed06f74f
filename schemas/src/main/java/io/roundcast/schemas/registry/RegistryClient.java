package io.roundcast.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.registry.RegistryHttp.Answer;
import io.roundcast.schemas.registry.RegistryHttp.Deadline;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.errors.SerializationException;

/** The Schema Registry calls that the serdes need, with what they have learned so far. Thread-safe. */
final class RegistryClient {
    // Serdes run on stream threads, inside a transaction that times out in 10 s.
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int MAX_REFERENCES = 100;

    private final RegistryHttp http;
    private final boolean autoRegister;
    private final boolean useLatestVersion;
    private final Map<Map.Entry<String, Schema>, Integer> registered = new ConcurrentHashMap<>();
    private final Cache<SchemaId, Schema> schemas =
            Caffeine.newBuilder().executor(Runnable::run).maximumSize(1000).build();
    // Brief, since an id that is unknown now may be registered in a moment.
    private final Cache<Map.Entry<String, SchemaId>, String> refusals = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(1000)
            .expireAfterWrite(Duration.ofSeconds(1))
            .build();

    RegistryClient(RegistrySettings settings) {
        this.http = new RegistryHttp(settings);
        this.autoRegister = settings.autoRegister();
        this.useLatestVersion = settings.useLatestVersion();
    }

    /** Returns only if a registry answers and takes the credentials. */
    void probe(Deadline deadline) {
        Answer answer = http.get("/schemas/types", deadline);
        if (!answer.ok()) {
            throw http.unavailable(
                    "does not answer as a registry (HTTP " + answer.status() + "); check the URL and its path", null);
        }
    }

    /** The schema that a record of the topic names; a {@link SerializationException} if there is no such Avro schema. */
    Schema schemaOf(String topic, SchemaId id) {
        Schema schema = schemas.getIfPresent(id);
        if (schema != null) {
            return schema;
        }
        String refusal = refusals.getIfPresent(Map.entry(topic, id));
        if (refusal != null) {
            throw new SerializationException(refusal);
        }
        try {
            Deadline deadline = Deadline.after(PATIENCE);
            schema = parse(topic, fetch(topic, id.path(), id.toString(), deadline), id.toString(), deadline);
        } catch (SerializationException fault) {
            refusals.put(Map.entry(topic, id), String.valueOf(fault.getMessage()));
            throw fault;
        }
        schemas.put(id, schema);
        return schema;
    }

    /** The id under which to write {@code schema} to {@code topic}; a {@link BadInputException} if refused. */
    int idOf(String topic, Schema schema) {
        Integer known = registered.get(Map.entry(topic, schema));
        return known != null ? known : idOf(topic, schema, Deadline.after(PATIENCE));
    }

    /** Asks for the id now, so that neither writing nor reading this schema has to ask later. */
    void register(String topic, Schema schema, Deadline deadline) {
        int id = idOf(topic, schema, deadline);
        registered.put(Map.entry(topic, schema), id);
        schemas.put(new SchemaId.Numbered(id), schema);
    }

    private int idOf(String topic, Schema schema, Deadline deadline) {
        String subject = subjectOf(topic);
        if (!autoRegister && useLatestVersion) {
            return latestId(topic, schema, deadline);
        }
        JsonNode body = JsonNodeFactory.instance.objectNode().put("schema", PortableSchema.textOf(schema));
        Answer answer = http.post(pathOf(subject) + (autoRegister ? "/versions" : ""), body, deadline);
        if (answer.ok()) {
            return idIn(answer);
        }
        if (answer.status() == 409) {
            throw new BadInputException(http + " finds " + schema.getName() + " incompatible with subject " + subject
                    + " (" + answer.describe() + "); choose another topic prefix, or change that subject's versions"
                    + " or compatibility level");
        }
        probe(deadline);
        throw autoRegister
                ? new BadInputException(
                        http + " refused " + schema.getName() + " for subject " + subject + ": " + answer.describe())
                : notRegistered(subject, schema);
    }

    private int latestId(String topic, Schema schema, Deadline deadline) {
        String subject = subjectOf(topic);
        Answer answer = http.get(pathOf(subject) + "/versions/latest", deadline);
        if (!answer.ok()) {
            probe(deadline);
            throw notRegistered(subject, schema);
        }
        Schema latest = parse(topic, answer.body(), "the latest version of " + subject, deadline);
        if (!SchemaNormalization.toParsingForm(latest).equals(SchemaNormalization.toParsingForm(schema))) {
            throw new BadInputException("use.latest.version is set, but the latest version of subject " + subject
                    + " differs from " + schema.getName() + " in names or types; register that schema, or unset it");
        }
        return idIn(answer);
    }

    private BadInputException notRegistered(String subject, Schema schema) {
        return new BadInputException(http + " does not have " + schema.getName() + " under subject " + subject
                + "; register it, or set auto.register.schemas=true");
    }

    private int idIn(Answer answer) {
        if (!answer.body().path("id").isInt()) {
            throw http.unavailable("answered without a schema id; check the URL", null);
        }
        return answer.body().path("id").intValue();
    }

    private JsonNode fetch(String topic, String path, String what, Deadline deadline) {
        Answer first = http.getOrForbidden(path, deadline);
        if (first.ok()) {
            return first.body();
        }
        if (first.forbidden()) {
            requireReadRight(topic, deadline);
        } else if (first.body().path("error_code").asInt() != SCHEMA_NOT_FOUND) {
            // A proxy whose registry is away may say 404 as well, and that must not condemn the record.
            probe(deadline);
        } else {
            throw new SerializationException(what + " is not in the schema registry");
        }
        Answer second = first.forbidden() ? http.getOrForbidden(path, deadline) : http.get(path, deadline);
        if (second.ok()) {
            return second.body();
        }
        if (second.status() != first.status()) {
            throw http.unavailable("gave two different answers for " + what, null);
        }
        throw new SerializationException(what + " is not in the schema registry"
                + (second.forbidden() ? ", or only under a subject that this user may not read (HTTP 403)" : ""));
    }

    /**
     * Returns only if this user may now read the topic's own schemas. A registry with ACLs answers 403 for an unknown id,
     * and also for every id once the user's rights are gone. {@link #probe} cannot tell the two apart, since its path is
     * open to all.
     */
    private void requireReadRight(String topic, Deadline deadline) {
        Answer latest = http.get(pathOf(subjectOf(topic)) + "/versions/latest", deadline);
        boolean mayRead = latest.ok()
                ? http.get(new SchemaId.Numbered(idIn(latest)).path(), deadline).ok()
                : latest.body().path("error_code").asInt() == SUBJECT_NOT_FOUND;
        if (!mayRead) {
            throw http.unavailable(
                    "refused the credentials (HTTP 403); check that this user may read subject " + subjectOf(topic),
                    null);
        }
    }

    private Schema parse(String topic, JsonNode entry, String what, Deadline deadline) {
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        return parse(topic, entry, what, parser, new HashSet<>(), deadline);
    }

    private Schema parse(
            String topic, JsonNode entry, String what, Schema.Parser parser, Set<String> visited, Deadline deadline) {
        if (!entry.path("schema").isTextual()) {
            throw http.unavailable("answered without a schema; check the URL", null);
        }
        if (!entry.path("schemaType").asText("AVRO").equals("AVRO")) {
            throw new SerializationException(what + " is not an Avro schema");
        }
        for (JsonNode reference : entry.path("references")) {
            String path = pathOf(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (visited.add(path)) {
                if (visited.size() > MAX_REFERENCES) {
                    throw new SerializationException(what + " has over " + MAX_REFERENCES + " references");
                }
                parse(topic, fetch(topic, path, "a reference of " + what, deadline), what, parser, visited, deadline);
            }
        }
        try {
            return parser.parse(entry.path("schema").textValue());
        } catch (RuntimeException | StackOverflowError fault) {
            throw new SerializationException(what + " is not an Avro schema", fault);
        }
    }

    private static String subjectOf(String topic) {
        return topic + "-value";
    }

    private static String pathOf(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }
}
