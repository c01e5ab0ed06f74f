package io.roundcast.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The embedded registry's schemas, versions and compatibility levels. It changes only by reading its log back, so it
 * never holds what a restart would lose. The log's entries are:
 *
 * <pre>
 * schema/ID               the schema
 * version/NUMBER/SUBJECT  the schema's id, or "deleted"
 * level/SUBJECT           the compatibility level; without a subject, the default
 * </pre>
 *
 * <p>Only the look-ups by id and GUID are thread-safe.
 */
final class SchemaStore implements AutoCloseable {
    /** The subject under which the default level is kept. */
    static final String GLOBAL = "";

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final String DELETED = "deleted";

    record Stored(int id, UUID guid, String text, Schema schema) {}

    record Version(String subject, int number, Stored stored) {}

    private final SchemaLog log;
    private final Map<Integer, Stored> byId = new ConcurrentHashMap<>();
    private final Map<UUID, Stored> byGuid = new ConcurrentHashMap<>();
    private final Map<String, NavigableMap<Integer, Integer>> idsBySubjectAndNumber = new TreeMap<>();
    private final Map<String, Integer> lastNumbers = new HashMap<>();
    private final Map<String, CompatibilityLevel> levels = new HashMap<>();

    SchemaStore(Map<String, String> kafkaProperties, Optional<Short> replicationFactor) {
        log = new SchemaLog(kafkaProperties, replicationFactor);
        try {
            log.readNew(SchemaLog.START_PATIENCE, this::apply);
        } catch (RuntimeException fault) {
            log.close();
            throw fault;
        }
    }

    /** Takes in what was written since, by this store or by another on the same cluster. */
    void refresh() {
        log.readNew(PATIENCE, this::apply);
    }

    Optional<Stored> withId(int id) {
        return Optional.ofNullable(byId.get(id));
    }

    Optional<Stored> withGuid(UUID guid) {
        return Optional.ofNullable(byGuid.get(guid));
    }

    List<String> subjects() {
        return idsBySubjectAndNumber.keySet().stream()
                .filter(subject -> !versionsOf(subject).isEmpty())
                .toList();
    }

    /** The oldest comes first. */
    List<Version> versionsOf(String subject) {
        // Ids are resolved only now: if two registries wrote a schema, compaction keeps the copy after its version.
        return idsBySubjectAndNumber.getOrDefault(subject, Collections.emptyNavigableMap()).entrySet().stream()
                .flatMap(entry ->
                        withId(entry.getValue()).map(stored -> new Version(subject, entry.getKey(), stored)).stream())
                .toList();
    }

    Optional<Version> find(String subject, Schema schema) {
        String text = schema.toString();
        return versionsOf(subject).stream()
                .filter(version -> version.stored().text().equals(text))
                .findFirst();
    }

    Optional<CompatibilityLevel> ownLevelOf(String subject) {
        return Optional.ofNullable(levels.get(subject));
    }

    CompatibilityLevel levelOf(String subject) {
        return ownLevelOf(subject).or(() -> ownLevelOf(GLOBAL)).orElse(CompatibilityLevel.BACKWARD);
    }

    void setLevel(String subject, @Nullable CompatibilityLevel level) {
        write("level/" + subject, level == null ? null : level.name());
    }

    /** Why {@code schema} may not follow {@code history} in this subject; empty if it may. */
    List<String> objections(String subject, Schema schema, List<Version> history) {
        return levelOf(subject)
                .objections(
                        schema,
                        history.stream()
                                .map(version -> version.stored().schema())
                                .toList());
    }

    /** Adds a version to the subject, unless it has this schema already. */
    Version register(String subject, Schema schema) {
        Optional<Version> known = find(subject, schema);
        if (known.isPresent()) {
            return known.get();
        }
        List<String> objections = objections(subject, schema, versionsOf(subject));
        if (!objections.isEmpty()) {
            throw new RegistryError(
                    RegistryError.INCOMPATIBLE,
                    "The schema is not " + levelOf(subject) + " compatible: " + String.join("; ", objections));
        }
        int id = store(schema.toString());
        write(versionKey(subject, lastNumbers.getOrDefault(subject, 0) + 1), Integer.toString(id));
        return find(subject, schema)
                .orElseThrow(() -> new RegistryError(
                        RegistryError.STORE_FAILED, "Another registry wrote the same version; try again"));
    }

    /** The version's number is not used again, and its schema stays, since records may name it. */
    void delete(Version version) {
        write(versionKey(version.subject(), version.number()), DELETED);
    }

    @Override
    public void close() {
        log.close();
    }

    /** An id comes from the schema's hash, so that registries on one cluster agree on it without a leader. */
    private int store(String text) {
        UUID guid = guidOf(text);
        Stored known = byGuid.get(guid);
        if (known != null) {
            return known.id();
        }
        int id = (int) (guid.getMostSignificantBits() >>> 34) + 1;
        while (byId.containsKey(id)) {
            id++;
        }
        write("schema/" + id, text);
        return id;
    }

    private void write(String key, @Nullable String value) {
        log.write(key, value);
        refresh();
    }

    private void apply(String key, @Nullable String value) {
        String[] kindAndName = key.split("/", 2);
        try {
            switch (kindAndName[0]) {
                case "schema" -> applySchema(Integer.parseInt(kindAndName[1]), String.valueOf(value));
                case "version" -> applyVersion(kindAndName[1].split("/", 2), value);
                case "level" ->
                    levels.compute(
                            kindAndName[1], (subject, old) -> value == null ? null : CompatibilityLevel.named(value));
                default -> throw new IllegalArgumentException("unknown kind of entry");
            }
        } catch (RuntimeException fault) {
            LoggerFactory.getLogger(SchemaStore.class).warn("Passing over an unreadable entry in {}", SchemaLog.TOPIC);
        }
    }

    private void applySchema(int id, String text) {
        Stored stored = new Stored(id, guidOf(text), text, new Schema.Parser().parse(text));
        byId.put(id, stored);
        byGuid.put(stored.guid(), stored);
    }

    private void applyVersion(String[] numberAndSubject, @Nullable String value) {
        int number = Integer.parseInt(numberAndSubject[0]);
        String subject = numberAndSubject[1];
        lastNumbers.merge(subject, number, Math::max);
        NavigableMap<Integer, Integer> ids = idsBySubjectAndNumber.computeIfAbsent(subject, unused -> new TreeMap<>());
        if (value == null || value.equals(DELETED)) {
            ids.remove(number);
        } else {
            ids.put(number, Integer.parseInt(value));
        }
    }

    private static String versionKey(String subject, int number) {
        return "version/" + number + "/" + subject;
    }

    private static UUID guidOf(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
    }
}
