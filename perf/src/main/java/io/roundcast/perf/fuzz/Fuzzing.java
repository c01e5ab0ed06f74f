package io.roundcast.perf.fuzz;

import com.code_intelligence.jazzer.api.BugDetectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.logging.LogManager;
import org.jspecify.annotations.Nullable;

/** The table of targets, and the methods that Jazzer calls. */
public final class Fuzzing {
    static final Map<String, Supplier<Target>> TARGETS = new TreeMap<>(Map.ofEntries(
            Map.entry("avro", AvroTarget::new),
            Map.entry("configuration", FileTargets::configuration),
            Map.entry("contact-plans", FileTargets::contactPlans),
            Map.entry("envelopes", EnvelopeTarget::new),
            Map.entry("events", FileTargets::events),
            Map.entry("flute", FluteTarget::new),
            Map.entry("log-formats", () -> new LogTarget(true)),
            Map.entry("logs", () -> new LogTarget(false)),
            Map.entry("names", NamesTarget::new),
            Map.entry("plan-file", FileTargets::planFile),
            Map.entry("problems", ProblemTarget::new),
            Map.entry("tables", FileTargets::tables)));

    private static @Nullable Target target;

    private Fuzzing() {}

    /** Prints the names of the targets. */
    public static void main(String[] args) {
        TARGETS.keySet().forEach(System.out::println);
    }

    /** Takes a target's name, and the folder to put its seeds in. */
    public static void fuzzerInitialize(String[] args) throws IOException {
        LogManager.getLogManager().reset();
        Target named =
                Objects.requireNonNull(TARGETS.get(args[0]), "no such target").get();
        target = named;
        BugDetectors.allowNetworkConnections(
                (host, port) -> Set.of("127.0.0.1", "localhost").contains(host) && named.listensOn(port));
        int number = 0;
        for (byte[] seed : named.seeds(Path.of("examples"))) {
            Files.write(Path.of(args[1], "seed-" + number++), seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Objects.requireNonNull(target).read(input);
    }

    public static void fuzzerTearDown() throws IOException {
        Objects.requireNonNull(target).close();
    }
}
