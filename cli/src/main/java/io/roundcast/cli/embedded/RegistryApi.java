package io.roundcast.cli.embedded;

import com.fasterxml.jackson.databind.util.RawValue;
import io.roundcast.cli.embedded.SchemaStore.Stored;
import io.roundcast.cli.embedded.SchemaStore.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** The routes of Confluent's Schema Registry API that the embedded registry serves. Thread-safe. */
final class RegistryApi implements AutoCloseable {
    private static final int LOCK_PATIENCE_SECONDS = 5;

    /** A {@code *} in the pattern stands for any one segment. The handler returns what is to be sent as JSON. */
    private record Route(String method, List<String> pattern, Function<RegistryCall, Object> handler) {
        boolean matches(List<String> path) {
            return path.size() == pattern.size()
                    && IntStream.range(0, path.size())
                            .allMatch(index -> pattern.get(index).equals("*")
                                    || pattern.get(index).equals(path.get(index)));
        }
    }

    private final SchemaStore store;
    private final Lock lock = new ReentrantLock();
    private final List<Route> routes = new ArrayList<>();

    RegistryApi(SchemaStore store) {
        this.store = store;
        // These answer from memory where they can, so records stay readable while Kafka is busy or away.
        route("GET", "", call -> Map.of());
        route("GET", "mode", call -> Map.of("mode", "READWRITE"));
        route("GET", "schemas/types", call -> List.of("AVRO"));
        route("GET", "schemas/ids/*", call -> describe(withId(call)));
        route("GET", "schemas/ids/*/schema", call -> new RawValue(withId(call).text()));
        route("GET", "schemas/guids/*", call -> describe(withGuid(call)));

        current(
                "GET",
                "schemas/ids/*/subjects",
                call -> usesOf(call).map(Version::subject).toList());
        current(
                "GET",
                "schemas/ids/*/versions",
                call -> usesOf(call).map(RegistryApi::name).toList());
        current("GET", "subjects", call -> store.subjects());
        current("POST", "subjects/*", this::lookUp);
        current("DELETE", "subjects/*", this::deleteSubject);
        current("GET", "subjects/*/versions", call -> numbers(versionsOf(call.subject(1))));
        current("POST", "subjects/*/versions", call -> describe(store.register(call.subject(1), call.schema())));
        current("GET", "subjects/*/versions/*", call -> describe(versionAt(call, 1)));
        current("DELETE", "subjects/*/versions/*", this::deleteVersion);
        current(
                "GET",
                "subjects/*/versions/*/schema",
                call -> new RawValue(versionAt(call, 1).stored().text()));
        current("POST", "compatibility/subjects/*/versions", this::checkCompatibility);
        current("POST", "compatibility/subjects/*/versions/*", this::checkCompatibility);
        for (String config : List.of("config", "config/*")) {
            current("GET", config, this::level);
            current("PUT", config, this::setLevel);
            current("DELETE", config, this::clearLevel);
        }
    }

    /** The answer, for Jackson to write; a {@link RegistryError} if the call is refused. */
    Object answer(RegistryCall call) {
        List<Route> candidates =
                routes.stream().filter(route -> route.matches(call.path())).toList();
        if (candidates.isEmpty()) {
            throw new RegistryError(RegistryError.NO_ROUTE, "The embedded registry does not serve this path");
        }
        return candidates.stream()
                .filter(route -> route.method().equals(call.method()))
                .findFirst()
                .orElseThrow(() -> new RegistryError(RegistryError.WRONG_METHOD, "Method not allowed"))
                .handler()
                .apply(call);
    }

    @Override
    public void close() {
        lock.lock();
        try {
            store.close();
        } finally {
            lock.unlock();
        }
    }

    private void route(String method, String pattern, Function<RegistryCall, Object> handler) {
        routes.add(new Route(method, pattern.isEmpty() ? List.of() : List.of(pattern.split("/")), handler));
    }

    private void current(String method, String pattern, Function<RegistryCall, Object> handler) {
        route(method, pattern, call -> onCurrentStore(() -> handler.apply(call)));
    }

    private <R> R onCurrentStore(Supplier<R> work) {
        try {
            if (!lock.tryLock(LOCK_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new RegistryError(RegistryError.STORE_FAILED, "The registry is waiting for Kafka");
            }
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
        try {
            store.refresh();
            return work.get();
        } catch (KafkaException fault) {
            throw new RegistryError(RegistryError.STORE_FAILED, "The registry cannot use Kafka: " + fault.getMessage());
        } finally {
            lock.unlock();
        }
    }

    private Stored withId(RegistryCall call) {
        String id = call.path().get(2);
        if (!id.matches("\\d{1,10}") || Long.parseLong(id) > Integer.MAX_VALUE) {
            throw noSchema();
        }
        return stored(() -> store.withId(Integer.parseInt(id)));
    }

    private Stored withGuid(RegistryCall call) {
        String guid = call.path().get(2);
        if (!guid.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            throw noSchema();
        }
        return stored(() -> store.withGuid(UUID.fromString(guid)));
    }

    /** "Not found" condemns a record, so it is said only after reading the log to its end. */
    private Stored stored(Supplier<Optional<Stored>> lookUp) {
        return lookUp.get().or(() -> onCurrentStore(lookUp)).orElseThrow(RegistryApi::noSchema);
    }

    private Stream<Version> usesOf(RegistryCall call) {
        int id = withId(call).id();
        return store.subjects().stream()
                .flatMap(subject -> store.versionsOf(subject).stream())
                .filter(version -> version.stored().id() == id);
    }

    private List<Version> versionsOf(String subject) {
        List<Version> versions = store.versionsOf(subject);
        if (versions.isEmpty()) {
            throw new RegistryError(RegistryError.NO_SUBJECT, "Subject '" + subject + "' not found.");
        }
        return versions;
    }

    /** The version named by {@code SUBJECT/versions/NUMBER}, from this place in the path. */
    private Version versionAt(RegistryCall call, int index) {
        String number = call.path().get(index + 2);
        if (!number.matches("latest|-1|[1-9]\\d{0,8}")) {
            throw new RegistryError(RegistryError.INVALID_VERSION, "A version is a number from 1, or 'latest'");
        }
        List<Version> versions = versionsOf(call.subject(index));
        if (number.equals("latest") || number.equals("-1")) {
            return versions.get(versions.size() - 1);
        }
        return versions.stream()
                .filter(version -> version.number() == Integer.parseInt(number))
                .findFirst()
                .orElseThrow(() -> new RegistryError(RegistryError.NO_VERSION, "Version " + number + " not found."));
    }

    private Object lookUp(RegistryCall call) {
        String subject = versionsOf(call.subject(1)).get(0).subject();
        return describe(store.find(subject, call.schema()).orElseThrow(RegistryApi::noSchema));
    }

    private Object deleteSubject(RegistryCall call) {
        List<Version> versions = versionsOf(call.subject(1));
        versions.forEach(store::delete);
        return numbers(versions);
    }

    private Object deleteVersion(RegistryCall call) {
        Version version = versionAt(call, 1);
        store.delete(version);
        return version.number();
    }

    private Object checkCompatibility(RegistryCall call) {
        String subject = call.subject(2);
        List<Version> history = store.versionsOf(subject);
        if (call.path().size() == 5 && !(history.isEmpty() && call.path().get(4).equals("latest"))) {
            history = List.of(versionAt(call, 2));
        }
        List<String> objections = store.objections(subject, call.schema(), history);
        return call.flag("verbose")
                ? Map.of("is_compatible", objections.isEmpty(), "messages", objections)
                : Map.of("is_compatible", objections.isEmpty());
    }

    private Object level(RegistryCall call) {
        String subject = configured(call);
        if (!subject.equals(SchemaStore.GLOBAL)
                && store.ownLevelOf(subject).isEmpty()
                && !call.flag("defaultToGlobal")) {
            throw new RegistryError(
                    RegistryError.NO_SUBJECT_LEVEL, "Subject '" + subject + "' has no compatibility level of its own");
        }
        return Map.of("compatibilityLevel", store.levelOf(subject));
    }

    private Object setLevel(RegistryCall call) {
        CompatibilityLevel level =
                CompatibilityLevel.named(call.body().path("compatibility").asText());
        store.setLevel(configured(call), level);
        return Map.of("compatibility", level);
    }

    private Object clearLevel(RegistryCall call) {
        Object former = level(call);
        store.setLevel(configured(call), null);
        return former;
    }

    private static String configured(RegistryCall call) {
        return call.path().size() == 1 ? SchemaStore.GLOBAL : call.subject(1);
    }

    private static List<Integer> numbers(List<Version> versions) {
        return versions.stream().map(Version::number).toList();
    }

    private static Object name(Version version) {
        return Map.of("subject", version.subject(), "version", version.number());
    }

    private static Object describe(Stored stored) {
        return Map.of("id", stored.id(), "guid", stored.guid(), "schemaType", "AVRO", "schema", stored.text());
    }

    private static Object describe(Version version) {
        Stored stored = version.stored();
        return Map.of(
                "subject", version.subject(),
                "version", version.number(),
                "id", stored.id(),
                "guid", stored.guid(),
                "schemaType", "AVRO",
                "schema", stored.text());
    }

    private static RegistryError noSchema() {
        return new RegistryError(RegistryError.NO_SCHEMA, "Schema not found");
    }
}
