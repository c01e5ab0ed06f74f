package io.roundcast.cli.air;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.SocketAddresses;
import io.roundcast.cli.config.TransmitSettings;
import io.roundcast.cli.service.Clusters;
import io.roundcast.cli.service.Shutdown;
import io.roundcast.cli.service.Worker;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.connectors.transmit.ClusterLink;
import io.roundcast.connectors.transmit.ContentSource;
import io.roundcast.connectors.transmit.Destination;
import io.roundcast.connectors.transmit.PlanFile;
import io.roundcast.connectors.transmit.TransmitOptions;
import io.roundcast.connectors.transmit.Transmitter;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.topology.carousel.Area;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code transmit}: an area's plans, on air. */
@Command(name = "transmit", description = "Airs an area's plans as FLUTE over UDP.", sortOptions = false)
public final class TransmitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private TransmitFlags flags;

    @Option(names = "--plan", paramLabel = "FILE", description = "Air one plan, as 'tail' prints it, without Kafka.")
    private @Nullable Path planFile;

    @Mixin
    private RunTime time;

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    private final AtomicLong packets = new AtomicLong();
    private final AtomicLong wireBytes = new AtomicLong();

    @Override
    public Integer call() throws InterruptedException {
        Configuration configuration = file.read(servers, flags);
        TransmitSettings settings = configuration.transmit();
        Destination destination = destination(settings);
        ContentSource source = settings.source();
        Optional<Duration> limit = time.limit();
        if (planFile != null) {
            airFile(PlanFile.read(planFile, settings.area()), settings, source, destination, limit);
        } else {
            follow(configuration, source, destination, limit);
        }
        spec.commandLine()
                .getErr()
                .printf(
                        Locale.ROOT,
                        "Sent %,d packets of content, and %,d bytes in all.%n",
                        packets.get(),
                        wireBytes.get());
        return 0;
    }

    private void airFile(
            PlanFile one,
            TransmitSettings settings,
            ContentSource source,
            Destination destination,
            Optional<Duration> limit)
            throws InterruptedException {
        TransmitOptions options = options(settings, one.plan().header().getArea(), one.periodic(), destination);
        Shutdown.defer();
        try (Transmitter transmitter = new Transmitter(source, destination, options, this::count)) {
            offer(transmitter, one.plan(), String.valueOf(planFile));
            RunTime.pass(limit, () -> {
                transmitter.check();
                return false;
            });
        }
    }

    private void follow(
            Configuration configuration, ContentSource source, Destination destination, Optional<Duration> limit)
            throws InterruptedException {
        TransmitSettings settings = configuration.transmit();
        TransmitOptions options =
                options(settings, settings.area().orElse(Area.DEFAULT_NAME), settings.periodic(), destination);
        Optional<Timetable> saved = ClusterLink.savedPlan(options);
        // With a plan to air, Kafka need not be there yet.
        Cluster cluster = saved.isPresent() ? Clusters.of(configuration) : Clusters.reach(configuration);
        Shutdown.defer();
        try (ClusterLink link = new ClusterLink(cluster);
                Transmitter transmitter = new Transmitter(source, destination, options, report -> {
                    count(report);
                    link.report(report);
                })) {
            saved.ifPresent(plan -> offer(transmitter, plan, "the plan in " + options.state()));
            try (Worker plans = Worker.start("plan reader", wanted -> link.follow(transmitter, wanted))) {
                RunTime.pass(limit, plans::hasEnded);
                plans.check();
            }
        }
    }

    private static void offer(Transmitter transmitter, Timetable plan, String place) {
        try {
            transmitter.offer(plan);
        } catch (IllegalArgumentException bad) {
            throw new BadInputException(place + ": " + bad.getMessage(), bad);
        }
    }

    private void count(AiringReport report) {
        packets.addAndGet(report.getPackets());
        wireBytes.addAndGet(report.getWireBytes());
    }

    private static Destination destination(TransmitSettings settings) {
        InetSocketAddress to = settings.to()
                .orElseThrow(() ->
                        new BadInputException("there is no destination; give --to HOST:PORT, or set transmit.to"));
        return new Destination(
                Flags.value("--to", to, SocketAddresses::resolve),
                settings.ttl(),
                settings.networkInterface()
                        .map(name -> Flags.value("--interface", name, SocketAddresses::networkInterface))
                        .orElse(null));
    }

    /** A session's name tells transmitters apart, in reports and in the state folder, without showing an address. */
    private static TransmitOptions options(
            TransmitSettings settings, String area, boolean periodic, Destination destination) {
        InetSocketAddress to = settings.to().orElse(destination.address());
        String name = String.format(
                Locale.ROOT,
                "tsi-%d-%08x",
                settings.session().tsi(),
                (to.getHostString() + " " + to.getPort()).hashCode());
        return new TransmitOptions(
                area,
                name,
                settings.session(),
                periodic,
                settings.recheck(),
                settings.mostObjectBytes(),
                settings.mostSpoolBytes(),
                settings.state().resolve(name));
    }
}
