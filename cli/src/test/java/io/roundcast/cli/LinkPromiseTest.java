package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.roundcast.cli.config.Configuration;
import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.playout.PacketLoss;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.connectors.receive.Receiver;
import io.roundcast.connectors.receive.SimulatedLoss;
import io.roundcast.connectors.transmit.Destination;
import io.roundcast.connectors.transmit.DocumentRoot;
import io.roundcast.connectors.transmit.TransmitOptions;
import io.roundcast.connectors.transmit.Transmitter;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.carousel.FoundDemand;
import io.roundcast.topology.demand.Demand;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The planner, a transmitter on real files, a real socket and the real decoder. Time is bytes on the wire, so that a busy
 * machine changes no figure.
 */
class LinkPromiseTest {
    private static final int IP_AND_UDP_BYTES = 28;
    private static final int CAPTURE_BYTES = 6_000_000;
    private static final int RECEIVERS = 12;

    @TempDir
    Path folder;

    private final Map<String, ObjectFinding> findings = new ConcurrentHashMap<>();

    @ParameterizedTest
    @ValueSource(strings = {"loss: 0", "loss: 20%", "loss: 10%, lossBurst: 8", "loss: 5%, fec: none"})
    void listenersGetWholePagesInThePromisedTime(String link) throws Exception {
        Path root = SampleRoot.write(folder.resolve("site"));
        Area area = Configuration.read(
                        Files.writeString(
                                folder.resolve("site.yaml"),
                                "defaults: {bitrate: 30Mbps, smoothing: 0, compress: true, " + link + "}"),
                        Map.of(),
                        Map.of())
                .area(Area.DEFAULT_NAME);
        Cycle cycle = settled(area, root);
        List<ByteBuffer> packets = capture(root, cycle);
        LongSummaryStatistics waits = new LongSummaryStatistics();
        int listeners = 0;
        for (int number = 0; number < RECEIVERS; number++) {
            PacketLoss loss = new PacketLoss(
                    area.carousel().link().loss(), area.carousel().link().burst(), number);
            listeners += listen(cycle, packets, loss, folder.resolve("received" + number), waits);
        }

        assertThat(cycle.getPages().get(0).getObjects().stream()
                        .map(object -> cycle.getObjects().get(object).getName()))
                .containsExactly("/1.html", "/app.js", "/dot.png", "/site.css", "/tiny.css");
        assertThat(waits.getCount()).isEqualTo(listeners);
        assertThat(waits.getAverage()
                        / cycle.getChannel().getLink().getSlotBytes()
                        * cycle.getChannel().getSlotSeconds())
                .isCloseTo(cycle.getOutlook().getMeanWaitSeconds(), withinPercentage(8));
        for (String file : List.of("1.html", "12.html", "app.js", "dot.png", "tiny.css")) {
            assertThat(folder.resolve("received0").resolve(file)).hasSameBinaryContentAs(root.resolve(file));
        }
        assertThat(packets.stream()
                        .map(packet -> AlcPacket.read(packet).orElseThrow())
                        .filter(packet -> packet.blocking().fec() == Fec.RAPTORQ)
                        .map(packet -> packet.toi() + " " + packet.payloadId()))
                .doesNotHaveDuplicates();
    }

    /** Plans from a log's view of the site, and again from each round of reports, until all on air has been read. */
    private Cycle settled(Area area, Path root) throws IOException {
        List<Demand.Page> pages = IntStream.rangeClosed(1, 12)
                .mapToObj(page -> new Demand.Page("/" + page + ".html", 100.0 / page, List.of()))
                .toList();
        Demand logged = new Demand(pages, pages.stream().collect(Collectors.toMap(Demand.Page::name, page -> 700L)));
        Cycle standing = null;
        try (DatagramSocket unheard = socket()) {
            while (true) {
                Cycle next = new CarouselPlanner(
                                area.carousel(), FoundDemand.of(logged, area.demand(), findings.values()))
                        .review(standing, area.demand().exclude())
                        .replacement();
                if (next == null) {
                    return standing;
                }
                standing = next;
                if (!next.getObjects().stream().allMatch(object -> findings.containsKey(object.getName()))) {
                    try (Transmitter transmitter = transmitter(root, unheard)) {
                        transmitter.offer(Timetable.of(next));
                        Awaitility.await()
                                .atMost(Duration.ofMinutes(1))
                                .until(() -> next.getObjects().stream()
                                        .allMatch(object -> findings.containsKey(object.getName())));
                    }
                }
            }
        }
    }

    /** The packets from when every object has been heard. */
    private List<ByteBuffer> capture(Path root, Cycle cycle) throws IOException {
        List<ByteBuffer> packets = new ArrayList<>();
        try (DatagramSocket socket = socket();
                Transmitter transmitter = transmitter(root, socket)) {
            transmitter.offer(Timetable.of(cycle));
            DatagramPacket datagram = new DatagramPacket(new byte[2_000], 2_000);
            Set<Long> heard = new HashSet<>(List.of(0L));
            for (int bytes = 0; bytes < CAPTURE_BYTES; ) {
                socket.receive(datagram);
                ByteBuffer packet = ByteBuffer.wrap(Arrays.copyOf(datagram.getData(), datagram.getLength()));
                if (heard.size() > cycle.getObjects().size()) {
                    packets.add(packet);
                    bytes += packet.limit();
                } else {
                    heard.add(AlcPacket.read(packet).orElseThrow().toi());
                }
            }
        }
        return packets;
    }

    /** Listeners tune in during the first half of the capture. Returns their number. */
    private static int listen(
            Cycle cycle, List<ByteBuffer> packets, PacketLoss loss, Path inbox, LongSummaryStatistics waits) {
        Random random = new Random(loss.seed());
        int listeners = 0;
        try (Receiver receiver =
                new Receiver(inbox, file -> assertThat(file.fault()).isNull())) {
            SimulatedLoss path = new SimulatedLoss(loss, receiver);
            long clock = 0;
            for (ByteBuffer packet : packets) {
                int bytes = packet.limit() + IP_AND_UDP_BYTES;
                if (clock < CAPTURE_BYTES / 2 && random.nextInt(10_000) < bytes) {
                    receiver.tuneIn(choose(cycle.getPages(), random.nextDouble()), clock, waits);
                    listeners++;
                }
                clock += bytes;
                path.accept(packet, clock);
            }
        }
        return listeners;
    }

    private static String choose(List<AiredPage> pages, double share) {
        double left = share;
        for (AiredPage page : pages) {
            left -= page.getShare();
            if (left < 0) {
                return page.getName();
            }
        }
        return pages.get(0).getName();
    }

    private Transmitter transmitter(Path root, DatagramSocket to) {
        return new Transmitter(
                new DocumentRoot(root),
                Destination.of((InetSocketAddress) to.getLocalSocketAddress()),
                TransmitOptions.of(Area.DEFAULT_NAME, "test"),
                report -> report.getFindings().forEach(found -> findings.put(found.getName(), found)));
    }

    private static DatagramSocket socket() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        socket.setReceiveBufferSize(8 << 20);
        socket.setSoTimeout(60_000);
        return socket;
    }
}
