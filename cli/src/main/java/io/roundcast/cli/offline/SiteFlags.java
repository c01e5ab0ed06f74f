package io.roundcast.cli.offline;

import io.roundcast.cli.config.Flag;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.TransmitSettings;
import io.roundcast.topology.carousel.Area;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Lets an offline command read the site itself, as a transmitter would. */
public final class SiteFlags implements Flags.Group {
    public static final String ESTIMATES =
            "Sizes and parts are estimates from the log; --root or --origin reads the true ones.";

    @Option(names = "--root", paramLabel = "DIR", description = "Take true sizes and parts from this document root.")
    private @Nullable String root;

    @Option(names = "--origin", paramLabel = "URL", description = "Take them from this web server instead.")
    private @Nullable String origin;

    @Override
    public void addTo(Map<String, Flag> flags) {
        Flags.add(flags, "transmit.root", "--root", root);
        Flags.add(flags, "transmit.origin", "--origin", origin);
    }

    /** Empty unless a flag names the site: the one in the configuration may be on another machine. */
    public Optional<Site> open(TransmitSettings settings, Area area) {
        return root == null && origin == null ? Optional.empty() : Optional.of(new Site(settings, area));
    }
}
