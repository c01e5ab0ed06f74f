package io.roundcast.cli.service;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.cli.logs.LogFormatFlag;
import io.roundcast.cli.report.Figures;
import io.roundcast.connectors.follow.Follower;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ship}: the follower alone, beside a web server. */
@Command(
        name = "ship",
        description = "Follows access logs and sends their requests to Kafka, each exactly once.",
        sortOptions = false)
public final class ShipCommand implements Callable<Integer> {
    private static final Duration GLANCE = Duration.ofMillis(100);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "LOG", description = "An access log, a quoted glob, kafka:TOPIC, or - for standard input.")
    private List<String> logs = new ArrayList<>();

    @Option(names = "--log", paramLabel = "FILE", description = "The same as LOG.")
    private List<String> moreLogs = new ArrayList<>();

    @Mixin
    private LogFormatFlag format;

    @Option(names = "--area", paramLabel = "NAME", description = "The area of those logs (default).")
    private String area = Area.DEFAULT_NAME;

    @Option(names = "--name", paramLabel = "NAME", description = "What positions are kept under (the host's name).")
    private @Nullable String name;

    @Option(names = "--once", description = "Send what the logs hold now, and exit.")
    private boolean once;

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() throws InterruptedException {
        Configuration configuration = file.read(servers, flags -> Flags.add(flags, "followerName", "--name", name));
        List<LogSource> sources = sources(configuration);
        Followers followers = new Followers(sources, configuration.kafka().topicPrefix());
        Cluster cluster = Clusters.reach(configuration);
        Shutdown.defer();
        try (followers) {
            followers.open(cluster, configuration);
            followers.start(once ? Follower::shipOnce : Follower::follow);
            while (!followers.haveEnded() && !Shutdown.awaitRequest(GLANCE)) {
                followers.check();
            }
            followers.check();
        }
        LogCounts counts = followers.counts();
        spec.commandLine()
                .getErr()
                .printf(
                        Locale.ROOT,
                        "Sent %s; %,d %s unreadable.%n",
                        Figures.count(counts.requests(), "request"),
                        counts.unreadable(),
                        counts.unreadable() == 1 ? "line was" : "lines were");
        return 0;
    }

    /** The area is not held against this machine's configuration: the service's decides. */
    private List<LogSource> sources(Configuration configuration) {
        Flags.value("--area", area, Quantities::name);
        List<LogSource> named = Stream.concat(logs.stream(), moreLogs.stream())
                .map(log -> new LogSource(log, area))
                .toList();
        if (named.isEmpty() && configuration.logs().isEmpty()) {
            throw new BadInputException("there is no log to ship; name one, or list them under 'logs' in --config");
        }
        return format.applyTo(named.isEmpty() ? configuration.logs() : named);
    }
}
