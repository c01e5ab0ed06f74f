package io.roundcast.cli.service;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.logs.LogFormatFlag;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.topology.carousel.Area;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code run}: the service. */
@Command(name = "run", description = "Runs the service until it is stopped.", sortOptions = false)
public final class RunCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);
    private static final Duration GLANCE = Duration.ofMillis(100);
    private static final int MOST_ANNOUNCED = 10;

    @Mixin
    private Flags.ConfigFile file;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description =
                    "An access log, a quoted glob, kafka:TOPIC, or - for standard input; read from its start, then followed.")
    private List<String> logs = new ArrayList<>();

    @Mixin
    private LogFormatFlag format;

    @Option(names = "--area", paramLabel = "NAME", description = "The area of those logs (default).")
    private String area = Area.DEFAULT_NAME;

    @Option(names = "--replan", paramLabel = "TIME", description = "The least time between two plans (5s).")
    private @Nullable String replan;

    @Mixin
    private Flags.Planning planning;

    @Mixin
    private Flags.Serving serving;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Configuration configuration = configuration();
        Shutdown.defer();
        try (Service service = new Service(configuration)) {
            LOG.info("Serving {}", service.describe());
            Set<String> announced = new HashSet<>();
            while (!Shutdown.awaitRequest(GLANCE)) {
                service.supervise();
                announceFirstPlans(service.board(), announced);
            }
        }
        return 0;
    }

    private Configuration configuration() {
        Configuration read =
                file.read(planning, serving, servers, flags -> Flags.add(flags, "area.replan", "--replan", replan));
        String known = read.area(area).name();
        return read.withLogs(format.applyTo(
                logs.isEmpty()
                        ? read.logs()
                        : logs.stream().map(log -> new LogSource(log, known)).toList()));
    }

    private static void announceFirstPlans(Board board, Set<String> announced) {
        for (Area area : board.areas()) {
            if (announced.size() == MOST_ANNOUNCED) {
                return;
            }
            board.summary(area.name())
                    .filter(cycle -> announced.add(area.name()))
                    .ifPresent(cycle -> LOG.info(
                            "Area {} has a plan, version {}; follow it at /api/areas/{} or with 'roundcast tail cycles'",
                            area.name(),
                            cycle.version(),
                            area.name()));
        }
    }
}
