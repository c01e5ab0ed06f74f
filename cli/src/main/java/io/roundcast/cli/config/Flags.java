package io.roundcast.cli.config;

import io.roundcast.schemas.BadInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The groups of flags that commands share. Each group adds its flags under the keys that they set. */
public final class Flags {
    private Flags() {}

    /** A group of flags. */
    public interface Group {
        void addTo(Map<String, Flag> flags);
    }

    /** Names the configuration file. */
    public static final class ConfigFile {
        @Option(names = "--config", paramLabel = "FILE", description = "A YAML file; see examples/roundcast.yaml.")
        private @Nullable Path file;

        public Configuration read(Group... groups) {
            Map<String, Flag> flags = new HashMap<>();
            Arrays.stream(groups).forEach(group -> group.addTo(flags));
            return Configuration.read(file, flags, System.getenv());
        }
    }

    /** Where Kafka and the registry are. */
    public static final class Servers implements Group {
        @Option(names = "--bootstrap-servers", paramLabel = "HOST:PORT", description = "A real Kafka cluster.")
        private @Nullable String bootstrapServers;

        @Option(names = "--schema-registry", paramLabel = "URL", description = "A real schema registry.")
        private @Nullable String schemaRegistry;

        @Option(names = "--kafka-port", paramLabel = "N", description = "The embedded broker's port (9092).")
        private @Nullable String kafkaPort;

        @Option(names = "--registry-port", paramLabel = "N", description = "The embedded registry's port (8081).")
        private @Nullable String registryPort;

        @Override
        public void addTo(Map<String, Flag> flags) {
            add(flags, "kafka.bootstrapServers", "--bootstrap-servers", bootstrapServers);
            add(flags, "registry.url", "--schema-registry", schemaRegistry);
            add(flags, "kafka.port", "--kafka-port", kafkaPort);
            add(flags, "registry.port", "--registry-port", registryPort);
        }
    }

    /** What the service alone needs. */
    public static final class Serving implements Group {
        @Option(names = "--data", paramLabel = "DIR", description = "The data folder (roundcast-data).")
        private @Nullable String data;

        @Option(names = "--http-port", paramLabel = "N", description = "The port of the HTTP routes (8080).")
        private @Nullable String httpPort;

        @Override
        public void addTo(Map<String, Flag> flags) {
            add(flags, "data", "--data", data);
            add(flags, "http.port", "--http-port", httpPort);
        }
    }

    /** How every area is planned. */
    public static final class Planning implements Group {
        @Option(names = "--bitrate", paramLabel = "RATE", description = "The channel's rate (2Mbps).")
        private @Nullable String bitrate;

        @Option(
                names = "--loss",
                paramLabel = "SHARE",
                description = "The share of packets that receivers lose, such as 5%% (0).")
        private @Nullable String loss;

        @Option(names = "--compress", negatable = true, description = "Air objects as gzip where that saves packets.")
        private @Nullable Boolean compress;

        @Option(
                names = "--longest-wait",
                paramLabel = "TIME",
                description = "The longest gap of anything on air (10m).")
        private @Nullable String longestWait;

        @Option(names = "--half-life", paramLabel = "TIME", description = "The age at which a page view counts half.")
        private @Nullable String halfLife;

        @Option(names = "--algorithm", paramLabel = "NAME", description = "The scheduler of cycles (default).")
        private @Nullable String algorithm;

        @Override
        public void addTo(Map<String, Flag> flags) {
            add(flags, "area.bitrate", "--bitrate", bitrate);
            add(flags, "area.loss", "--loss", loss);
            add(flags, "area.compress", "--compress", compress == null ? null : compress.toString());
            add(flags, "area.longestWait", "--longest-wait", longestWait);
            add(flags, "area.halfLife", "--half-life", halfLife);
            add(flags, "area.algorithm", "--algorithm", algorithm);
        }
    }

    /** Reads a flag that has no key in the configuration, naming it if {@code reader} refuses the value. */
    public static <V, T> T value(String name, V value, Function<V, T> reader) {
        try {
            return reader.apply(value);
        } catch (IllegalArgumentException bad) {
            throw new BadInputException(name + ": " + bad.getMessage(), bad);
        }
    }

    /** Adds a flag under its key, if it was given. */
    public static void add(Map<String, Flag> flags, String key, String name, @Nullable String value) {
        if (value != null) {
            flags.put(key, new Flag(name, value));
        }
    }
}
