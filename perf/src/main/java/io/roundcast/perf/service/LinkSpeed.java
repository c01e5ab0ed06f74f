package io.roundcast.perf.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flag;
import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.cluster.FreePorts;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.demand.Demand;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * {@code transmit} and {@code receive} as separate processes on loopback at 100 Mbit/s, each with 256 MB of heap, and the
 * transmitter held to one core. First one large file with and without loss, then the rate with repair symbols alone.
 */
public final class LinkSpeed implements Study {
    private static final String FILM = "/film.bin";
    private static final String LOSS = "10%";
    private static final int IP_AND_UDP_BYTES = 28;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final int port = new FreePorts().next();

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        Duration measured = Duration.ofSeconds(quick ? 1 : 10);
        try (Scratch scratch = new Scratch()) {
            Demand film = write(scratch, Map.of(FILM, quick ? 10_000_000L : 1_000_000_000L));
            Table times = new Table(out, "Link", "Seconds", "Times the lossless");
            Process transmitter = transmit(scratch, film, "0");
            double lossless;
            try {
                lossless = receive(scratch, "0");
                times.row("No loss, no repair symbols", lossless, 1.0);
            } finally {
                stop(transmitter);
            }
            transmitter = transmit(scratch, film, LOSS);
            double[] large;
            try {
                for (String start : List.of("from the first packets", "from repair symbols alone")) {
                    double seconds = receive(scratch, LOSS);
                    times.row(LOSS + " lost, " + start, seconds, seconds / lossless);
                }
                large = rate(transmitter, measured);
            } finally {
                stop(transmitter);
            }
            Table rates = new Table(out, "On air", "Mbit/s", "Share of one core");
            rates.row("The large file", large[0], large[1]);
            Map<String, Long> site = new HashMap<>();
            SplittableRandom sizes = new SplittableRandom(1);
            while (site.size() < (quick ? 100 : 2_000)) {
                site.put("/" + site.size() + ".bin", (long) Math.exp(sizes.nextDouble(6, 12.5)));
            }
            transmitter = transmit(scratch, write(scratch, site), LOSS);
            try {
                rate(transmitter, measured.multipliedBy(3));
                double[] small = rate(transmitter, measured);
                rates.row(site.size() + " files of 0.4 to 270 kB", small[0], small[1]);
            } finally {
                stop(transmitter);
            }
        }
    }

    /** Writes files that do not compress, and gives an equal demand for each. */
    private static Demand write(Scratch scratch, Map<String, Long> sizes) throws IOException {
        Path root = Files.createDirectories(scratch.resolve("site"));
        SplittableRandom random = new SplittableRandom(2);
        byte[] chunk = new byte[1 << 16];
        for (Map.Entry<String, Long> file : sizes.entrySet()) {
            try (OutputStream bytes =
                    Files.newOutputStream(root.resolve(file.getKey().substring(1)))) {
                for (long left = file.getValue(); left > 0; left -= chunk.length) {
                    random.nextBytes(chunk);
                    bytes.write(chunk, 0, (int) Math.min(left, chunk.length));
                }
            }
        }
        return new Demand(
                sizes.keySet().stream()
                        .sorted()
                        .map(name -> new Demand.Page(name, 1, List.of()))
                        .toList(),
                sizes);
    }

    /** Returns once the first packet has come. */
    private Process transmit(Scratch scratch, Demand demand, String loss) throws IOException {
        Area area = Configuration.read(
                        null,
                        Map.of("area.bitrate", new Flag("", "100Mbps"), "area.loss", new Flag("", loss)),
                        Map.of())
                .area(Area.DEFAULT_NAME);
        Path plan = Files.writeString(
                scratch.resolve("plan.json"),
                AvroJson.toJson(new CarouselPlanner(area.carousel(), demand).cycle(BroadcastAlgorithm.DEFAULT))
                        .toString());
        List<String> command = new ArrayList<>(
                Files.isExecutable(Path.of("/usr/bin/taskset")) ? List.of("taskset", "-c", "0") : List.of());
        command.addAll(List.of(
                Launcher.PATH,
                "transmit",
                "--plan=" + plan,
                "--root=" + scratch.resolve("site"),
                "--state=" + scratch.resolve("state"),
                "--to=127.0.0.1:" + port));
        Process transmitter = start(command, scratch.resolve("transmit.txt"));
        try (DatagramSocket socket = listen()) {
            socket.receive(new DatagramPacket(new byte[1], 1));
        } catch (IOException silent) {
            stop(transmitter);
            throw silent;
        }
        return transmitter;
    }

    /** The seconds from tuning in until the file is written, which is then compared with the original. */
    private double receive(Scratch scratch, String drop) throws IOException, InterruptedException {
        Path inbox = scratch.resolve("received");
        Path lines = scratch.resolve("receive.txt");
        int status = start(
                        List.of(
                                Launcher.PATH,
                                "receive",
                                "--from=" + port,
                                "--into=" + inbox,
                                "--page=" + FILM,
                                "--drop=" + drop),
                        lines)
                .waitFor();
        Path file = inbox.resolve(FILM.substring(1));
        if (status != 0 || Files.mismatch(file, scratch.resolve("site" + FILM)) >= 0) {
            throw new IllegalStateException("the file did not arrive byte for byte");
        }
        Files.delete(file);
        List<String> said = Files.readAllLines(lines);
        return new ObjectMapper()
                .readTree(said.get(said.size() - 1))
                .path("seconds")
                .asDouble();
    }

    /** The Mbit/s that arrive, and the share of a core that the transmitter takes meanwhile. */
    private double[] rate(Process transmitter, Duration time) throws IOException {
        try (DatagramSocket socket = listen()) {
            DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
            long cpuNanos = cpuNanos(transmitter);
            long start = System.nanoTime();
            long bytes = 0;
            while (System.nanoTime() - start < time.toNanos()) {
                socket.receive(packet);
                bytes += packet.getLength() + IP_AND_UDP_BYTES;
            }
            double nanos = (double) (System.nanoTime() - start);
            return new double[] {8e3 * (double) bytes / nanos, (double) (cpuNanos(transmitter) - cpuNanos) / nanos};
        }
    }

    private DatagramSocket listen() throws IOException {
        DatagramSocket socket = new DatagramSocket(port, InetAddress.getLoopbackAddress());
        socket.setReceiveBufferSize(8 << 20);
        socket.setSoTimeout((int) PATIENCE.toMillis());
        return socket;
    }

    private static long cpuNanos(Process process) {
        return process.info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static Process start(List<String> command, Path output) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("ROUNDCAST_OPTS", "-Xmx256m");
        return builder.start();
    }

    private static void stop(Process process) {
        process.destroyForcibly().onExit().join();
    }
}
