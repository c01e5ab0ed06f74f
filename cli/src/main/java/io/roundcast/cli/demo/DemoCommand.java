package io.roundcast.cli.demo;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Endpoint;
import io.roundcast.cli.config.Flag;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.cli.embedded.Ports;
import io.roundcast.cli.service.Service;
import io.roundcast.cli.service.Shutdown;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.carousel.Area;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code demo}: the whole system on a generated site and generated traffic. */
@Command(name = "demo", description = "Runs the whole system on a generated site and traffic.", sortOptions = false)
public final class DemoCommand implements Callable<Integer> {
    private static final Duration GLANCE = Duration.ofMillis(100);
    private static final int VIEWS_PER_GLANCE = 10;
    private static final int VIEWS_BEFORE_THE_START = 300;
    private static final Duration FIRST_STORY = Duration.ofSeconds(8);
    private static final Duration STORY_LASTS = Duration.ofSeconds(30);
    private static final Duration PATIENCE_FOR_A_PLAN = Duration.ofSeconds(90);

    /** The log starts afresh at this size, so that a demo left running does not fill the disk. */
    private static final long MOST_LOG_BYTES = 64L << 20;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--for",
            paramLabel = "TIME",
            description = "End with a summary this long after the first plan, such as 30s.")
    private @Nullable String length;

    @Mixin
    private Flags.Planning planning;

    @Mixin
    private Flags.Serving serving;

    @Mixin
    private Flags.Servers servers;

    private final NewsSite site = new NewsSite();
    private final Readers readers = new Readers(site);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Duration limit = limit();
        PrintWriter out = spec.commandLine().getOut();
        Shutdown.defer();
        try (ScratchFolder scratch = ScratchFolder.create()) {
            Path log = scratch.path().resolve("access.log");
            Configuration configuration = new Flags.ConfigFile()
                    .read(
                            flags -> addDefaults(flags, scratch.path()),
                            planning,
                            serving,
                            servers,
                            DemoCommand::keepApart)
                    .withLogs(List.of(new LogSource(log.toString(), Area.DEFAULT_NAME)));
            out.println("Roundcast demo. The news site and its traffic are generated; Kafka and the planner are real.");
            out.flush();
            append(log, VIEWS_BEFORE_THE_START);
            try (Service service = new Service(configuration)) {
                out.println("Serving " + service.describe() + (limit == null ? ". Ctrl-C ends it." : ""));
                out.flush();
                play(service, log, limit, new Commentary(out));
            }
        }
        return 0;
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
        Flags.add(flags, "area.halfLife", "--half-life", "5s");
        Flags.add(flags, "area.longestWait", "--longest-wait", "30s");
        Flags.add(flags, "area.replan", "replan", "2s");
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

    private void play(Service service, Path log, @Nullable Duration limit, Commentary commentary)
            throws IOException, InterruptedException {
        Instant patience = Instant.now().plus(PATIENCE_FOR_A_PLAN);
        while (service.board().cycle(Area.DEFAULT_NAME).isEmpty()) {
            if (!step(service, log)) {
                return;
            }
            if (Instant.now().isAfter(patience)) {
                throw new IllegalStateException("no plan came; set ROUNDCAST_LOG=warn to see why");
            }
        }
        long startNanos = System.nanoTime();
        Duration nextTurn = limit == null ? FIRST_STORY : Collections.min(List.of(FIRST_STORY, limit.dividedBy(4)));
        long turns = 0;
        Duration elapsed = Duration.ZERO;
        do {
            commentary.see(elapsed, service.board().cycle(Area.DEFAULT_NAME).orElseThrow());
            if (elapsed.compareTo(nextTurn) >= 0) {
                turn(turns++, elapsed, commentary);
                nextTurn = nextTurn.plus(STORY_LASTS);
            }
            elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
        } while ((limit == null || elapsed.compareTo(limit) < 0) && step(service, log));
        commentary.summarize(service.board().status(Area.DEFAULT_NAME));
    }

    /** Stories break and fade in turn. */
    private void turn(long turn, Duration elapsed, Commentary commentary) {
        if (turn % 2 == 0) {
            NewsSite.Page story = site.story(turn / 2);
            readers.follow(story);
            commentary.storyBreaks(elapsed, story.document().path());
        } else {
            readers.follow(null);
            commentary.storyFades(elapsed);
        }
    }

    /** Lets a moment's readers in, and says whether the demo goes on. */
    private boolean step(Service service, Path log) throws IOException, InterruptedException {
        service.supervise();
        append(log, VIEWS_PER_GLANCE);
        return !Shutdown.awaitRequest(GLANCE) && !spec.commandLine().getOut().checkError();
    }

    private void append(Path log, int views) throws IOException {
        if (log.toFile().length() > MOST_LOG_BYTES) {
            Files.move(log, log.resolveSibling("access.log.1"), StandardCopyOption.REPLACE_EXISTING);
        }
        Instant now = Instant.now();
        String lines = Stream.generate(() -> readers.view(now)).limit(views).collect(Collectors.joining());
        Files.writeString(log, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private @Nullable Duration limit() {
        try {
            return length == null ? null : Quantities.duration(length);
        } catch (IllegalArgumentException bad) {
            throw new BadInputException("--for: " + bad.getMessage(), bad);
        }
    }
}
