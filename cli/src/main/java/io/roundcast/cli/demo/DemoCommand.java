package io.roundcast.cli.demo;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Endpoint;
import io.roundcast.cli.config.Flag;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.cli.embedded.Ports;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.service.Service;
import io.roundcast.cli.service.Shutdown;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.carousel.Area;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code demo}: the whole system on a generated site and generated traffic. */
@Command(name = "demo", description = "Runs the whole system on a generated site and traffic.", sortOptions = false)
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--for",
            paramLabel = "TIME",
            description = "End with a summary this long after the first plan, such as 30s.")
    private @Nullable String length;

    @Option(
            names = "--drop",
            paramLabel = "SHARE",
            description = "Lose this share of the packets on air (the --loss that is planned for, 5%%).")
    private @Nullable String drop;

    @Mixin
    private Flags.Planning planning;

    @Mixin
    private Flags.Serving serving;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Duration limit = length == null ? null : Flags.value("--for", length, Quantities::duration);
        Optional<Double> dropShare = Optional.ofNullable(drop)
                .map(given -> Flags.value("--drop", given, text -> Quantities.share(text, 0, 0.5)));
        PrintWriter out = spec.commandLine().getOut();
        Shutdown.defer();
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Path log = scratch.path().resolve("access.log");
            Scenes scenes = new Scenes();
            Configuration configuration = configure(scratch.path(), scenes)
                    .withLogs(List.of(new LogSource(log.toString(), Area.DEFAULT_NAME)));
            out.println(
                    "Roundcast demo. The news site, its traffic, the vehicles, tasks and caches are generated; Kafka, the planners and the link are real.");
            out.flush();
            double loss = dropShare.orElse(
                    configuration.area(Area.DEFAULT_NAME).carousel().link().loss());
            NewsSite site = new NewsSite();
            SiteFolder folder = new SiteFolder(scratch.path().resolve("site"), site);
            Show show = new Show(site, scenes, log, out);
            try (Service service = new Service(configuration);
                    AirLink air = new AirLink(
                            service.cluster(), folder, scratch.path().resolve("received"), loss);
                    EventSender events = new EventSender(service.cluster())) {
                out.println("Serving " + service.describe());
                out.println("Airing FLUTE to UDP port " + air.port() + " on loopback, with " + Figures.loss(loss, 1)
                        + (limit == null ? ". Ctrl-C ends it." : ""));
                out.flush();
                show.play(service, air, events, limit);
            }
        }
        return 0;
    }

    private Configuration configure(Path scratch, Scenes scenes) throws IOException {
        Map<String, Flag> flags = new HashMap<>();
        addDefaults(flags, scratch);
        Flags.add(flags, "area.loss", "--drop", drop);
        List.of(planning, serving, servers).forEach(group -> group.addTo(flags));
        keepApart(flags);
        Path file = Files.writeString(
                scratch.resolve("demo.yaml"), "http: {token: '${ROUNDCAST_TOKEN:-}'}\n" + scenes.configuration());
        return Configuration.read(file, flags, System.getenv());
    }

    /** Minutes of a real site pass in seconds here, so popularity fades fast. Any free port will do. */
    private static void addDefaults(Map<String, Flag> flags, Path scratch) {
        Flags.add(flags, "data", "--data", scratch.resolve("data").toString());
        Flags.add(flags, "http.port", "--http-port", isFree(8080) ? "8080" : "0");
        Flags.add(flags, "kafka.port", "--kafka-port", isFree(9092) ? "9092" : "0");
        Flags.add(flags, "registry.port", "--registry-port", isFree(8081) ? "8081" : "0");
        Flags.add(flags, "kafka.partitions", "partitions", "1");
        Flags.add(flags, "kafka.retention", "retention", "10m");
        Flags.add(flags, "area.bitrate", "--bitrate", "8Mbps");
        Flags.add(flags, "area.loss", "--loss", "5%");
        Flags.add(flags, "area.compress", "--compress", "true");
        Flags.add(flags, "area.halfLife", "--half-life", "5s");
        Flags.add(flags, "area.longestWait", "--longest-wait", "30s");
        Flags.add(flags, "exports.baseUrl", "baseUrl", "https://news.example");
        Flags.add(flags, "area.margin", "margin", "10%");
    }

    /** On a real cluster, generated traffic stays out of the real topics. */
    private static void keepApart(Map<String, Flag> flags) {
        if (flags.containsKey("kafka.bootstrapServers")) {
            Flags.add(flags, "kafka.topicPrefix", "topicPrefix", "roundcast-demo.");
        }
    }

    private static boolean isFree(int port) {
        try {
            Ports.requireFree(Endpoint.LOOPBACK, port, "");
            return true;
        } catch (BadInputException busy) {
            return false;
        }
    }
}
