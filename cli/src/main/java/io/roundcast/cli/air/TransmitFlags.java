package io.roundcast.cli.air;

import io.roundcast.cli.config.Flag;
import io.roundcast.cli.config.Flags;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set keys under {@code transmit}. */
final class TransmitFlags implements Flags.Group {
    @Option(names = "--to", paramLabel = "HOST:PORT", description = "A unicast or multicast destination.")
    private @Nullable String to;

    @Option(names = "--root", paramLabel = "DIR", description = "The document root to read objects from.")
    private @Nullable String root;

    @Option(names = "--origin", paramLabel = "URL", description = "The web server to read them from instead.")
    private @Nullable String origin;

    @Option(names = "--area", paramLabel = "NAME", description = "The area whose plans air (default).")
    private @Nullable String area;

    @Option(names = "--periodic", description = "Air the periodic schedules, not the cycles.")
    private boolean periodic;

    @Option(names = "--profile", paramLabel = "NAME", description = "rfc6726 or 3gpp (rfc6726).")
    private @Nullable String profile;

    @Option(names = "--tsi", paramLabel = "N", description = "The session's identifier (1).")
    private @Nullable String tsi;

    @Option(names = "--ttl", paramLabel = "N", description = "The time to live of multicast packets (1).")
    private @Nullable String ttl;

    @Option(names = "--interface", paramLabel = "NAME", description = "The interface that multicast leaves by.")
    private @Nullable String networkInterface;

    @Option(names = "--state", paramLabel = "DIR", description = "What outlasts a restart (roundcast-transmit).")
    private @Nullable String state;

    @Override
    public void addTo(Map<String, Flag> flags) {
        add(flags, "to", to);
        add(flags, "root", root);
        add(flags, "origin", origin);
        add(flags, "area", area);
        add(flags, "periodic", periodic ? "true" : null);
        add(flags, "profile", profile);
        add(flags, "tsi", tsi);
        add(flags, "ttl", ttl);
        add(flags, "interface", networkInterface);
        add(flags, "state", state);
    }

    private static void add(Map<String, Flag> flags, String key, @Nullable String value) {
        Flags.add(flags, "transmit." + key, "--" + key, value);
    }
}
