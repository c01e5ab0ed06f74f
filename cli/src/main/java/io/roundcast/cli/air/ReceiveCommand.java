package io.roundcast.cli.air;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.config.Endpoint;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.cli.config.SocketAddresses;
import io.roundcast.cli.service.Shutdown;
import io.roundcast.cli.service.Worker;
import io.roundcast.connectors.flute.FileEntry;
import io.roundcast.connectors.playout.PacketLoss;
import io.roundcast.connectors.receive.ReceivedFile;
import io.roundcast.connectors.receive.Receiver;
import io.roundcast.connectors.receive.SimulatedLoss;
import io.roundcast.connectors.receive.UdpListener;
import io.roundcast.topology.demand.ObjectNames;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code receive}: files from the air, and how long pages take. */
@Command(
        name = "receive",
        description = "Rebuilds files from FLUTE packets, and prints a JSON line for each file and page.",
        sortOptions = false)
public final class ReceiveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "[HOST:]PORT",
            description = "An address of this machine (127.0.0.1), or a multicast group.")
    private String from = "";

    @Option(names = "--into", required = true, paramLabel = "DIR", description = "The folder to write files to.")
    private Path into = Path.of("");

    @Option(
            names = "--page",
            paramLabel = "NAME",
            description = "Time this page. Without --for, stop when all are here.")
    private List<String> pages = new ArrayList<>();

    @Mixin
    private RunTime time;

    @Option(names = "--drop", paramLabel = "SHARE", description = "Lose this share of the packets, such as 5%%.")
    private String drop = "0";

    @Option(names = "--drop-burst", paramLabel = "N", description = "Lose them this many in a row (1).")
    private String dropBurst = "1";

    @Option(names = "--interface", paramLabel = "NAME", description = "The interface to join a group on.")
    private @Nullable String networkInterface;

    @Override
    public Integer call() throws InterruptedException {
        double dropShare = Flags.value("--drop", drop, text -> Quantities.share(text, 0, 1));
        int burst = Flags.value("--drop-burst", dropBurst, Quantities::burst);
        Optional<Duration> limit = time.limit();
        Set<String> awaited = ConcurrentHashMap.newKeySet();
        pages.forEach(page -> awaited.add(Flags.value("--page", page, ReceiveCommand::pageName)));
        PrintWriter out = spec.commandLine().getOut();
        try (UdpListener listener = listen();
                Receiver receiver = new Receiver(into, this::printFile)) {
            long tunedIn = System.nanoTime();
            for (String page : awaited) {
                receiver.tuneIn(page, tunedIn, nanos -> {
                    print(line().put("page", page).put("seconds", Math.round(nanos / 1e6) / 1e3));
                    awaited.remove(page);
                });
            }
            Shutdown.defer();
            spec.commandLine()
                    .getErr()
                    .printf(
                            Locale.ROOT,
                            "Listening on port %d.%n",
                            listener.address().getPort());
            boolean untilPages = limit.isEmpty() && !pages.isEmpty();
            try (Worker worker = Worker.start(
                    "receiver",
                    wanted -> listener.feed(new SimulatedLoss(new PacketLoss(dropShare, burst, tunedIn), receiver)),
                    listener::close)) {
                RunTime.pass(limit, () -> worker.hasEnded() || out.checkError() || (untilPages && awaited.isEmpty()));
                worker.check();
            }
        }
        awaited.forEach(page -> spec.commandLine().getErr().println("roundcast: " + page + " did not arrive whole"));
        return awaited.isEmpty() ? 0 : 1;
    }

    private UdpListener listen() {
        return new UdpListener(
                Flags.value(
                        "--from",
                        from.matches("\\d+") ? Endpoint.LOOPBACK + ":" + from : from,
                        text -> SocketAddresses.resolve(SocketAddresses.hostAndPort(text))),
                networkInterface == null
                        ? null
                        : Flags.value("--interface", networkInterface, SocketAddresses::networkInterface));
    }

    private static String pageName(String written) {
        return ObjectNames.named(written)
                .orElseThrow(
                        () -> new IllegalArgumentException("expected a path such as /news/, found '" + written + "'"));
    }

    private void printFile(ReceivedFile received) {
        FileEntry entry = received.entry();
        ObjectNode line = line().put("name", entry.name())
                .put("toi", entry.toi())
                .put("bytes", entry.bytes())
                .put("type", entry.type())
                .put("md5", entry.md5());
        print(
                received.fault() == null
                        ? line.put("file", String.valueOf(received.file()))
                        : line.put("fault", received.fault()));
    }

    private static ObjectNode line() {
        return JsonNodeFactory.instance.objectNode();
    }

    private void print(ObjectNode line) {
        spec.commandLine().getOut().println(line);
    }
}
