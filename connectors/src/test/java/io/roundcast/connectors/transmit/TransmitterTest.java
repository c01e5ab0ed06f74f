package io.roundcast.connectors.transmit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.flute.Profile;
import io.roundcast.connectors.flute.Session;
import io.roundcast.connectors.playout.PacketLoss;
import io.roundcast.connectors.receive.ReceivedFile;
import io.roundcast.connectors.receive.Receiver;
import io.roundcast.connectors.receive.SimulatedLoss;
import io.roundcast.connectors.receive.UdpListener;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.ObjectFinding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A transmitter and a receiver, with real files and a real socket between them. */
class TransmitterTest {
    @TempDir
    Path root;

    @TempDir
    Path inbox;

    private final List<AiringReport> reports = new CopyOnWriteArrayList<>();
    private final List<ReceivedFile> files = new CopyOnWriteArrayList<>();
    private final UdpListener listener =
            new UdpListener(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null);
    private Receiver receiver;
    private Transmitter transmitter;
    private Thread listening;

    @AfterEach
    void stop() throws InterruptedException {
        transmitter.close();
        listener.close();
        listening.join();
        receiver.close();
    }

    @ParameterizedTest
    @EnumSource
    void filesArriveByteForByteThoughOnePacketInTwentyIsLost(Profile profile) throws Exception {
        Map<String, String> names = new LinkedHashMap<>();
        names.put("/", "index.html");
        names.put("/empty.txt", "empty.txt");
        names.put("/a&b'%3Cscript%3E%20.css", "a&b'<script> .css");
        names.put("example.org/deep/er.png", "example.org/deep/er.png");
        names.put("/film.mp4", "film.mp4");
        Iterator<Integer> lengths = List.of(2800, 0, 1, 1401, 700_001).iterator();
        Map<String, Integer> sizes = new LinkedHashMap<>();
        for (Map.Entry<String, String> name : names.entrySet()) {
            sizes.put(name.getKey(), lengths.next());
            Files.createDirectories(root.resolve(name.getValue()).getParent());
            Files.write(root.resolve(name.getValue()), Plans.content(sizes.get(name.getKey())));
        }
        start(profile, 0.05, reports::add);
        AtomicLong took = new AtomicLong();
        receiver.tuneIn("/", System.nanoTime(), took::set);
        transmitter.offer(Plans.flat(1, 40_000_000, Instant.now(), sizes));

        eventually(() -> took.get() > 0);
        for (String file : names.values()) {
            assertThat(inbox.resolve(file)).hasSameBinaryContentAs(root.resolve(file));
        }
        assertThat(files).hasSize(5);
    }

    @Test
    void aFileThatIsMissingChangedOrRemovedIsSurvivedAndReported() throws Exception {
        Path page = root.resolve("a.html");
        start(Profile.RFC_6726, 0, reports::add);
        transmitter.offer(Plans.flat(7, 2_000_000, Instant.now(), Map.of("/a.html", 3000, "/../secret", 10)));
        for (int bytes : new int[] {9000, 100}) {
            Files.move(Files.write(root.resolve("next"), Plans.content(bytes)), page, StandardCopyOption.ATOMIC_MOVE);
            eventually(() -> files.stream().anyMatch(file -> file.entry().bytes() == bytes));
            assertThat(inbox.resolve("a.html")).hasSameBinaryContentAs(page);
        }
        eventually(() -> found(new ObjectFinding("/a.html", 100L, null)));
        reports.clear();
        Files.delete(page);

        eventually(() -> found(new ObjectFinding("/a.html", null, "missing")));
        assertThat(files).extracting(file -> file.entry().toi()).hasSize(2).doesNotHaveDuplicates();
        assertThat(reports).allMatch(report -> report.getPlanVersion() == 7);
    }

    @Test
    void thePlanTurnsGzipAndRaptorQOnAndOffAndALargeFileComesThroughLoss() throws Exception {
        byte[] text = HexFormat.of().formatHex(Plans.content(400_000)).getBytes(US_ASCII);
        Files.write(root.resolve("a.txt"), text);
        start(Profile.THREE_GPP, 0.2, reports::add);

        transmitter.offer(Plans.coded(1, 40_000_000, "/a.txt", text.length));
        eventually(() -> files.size() == 1);
        eventually(() -> reports.stream()
                .flatMap(report -> report.getFindings().stream())
                .anyMatch(found -> found.getCompressedBytes() != null));
        assertThat(inbox.resolve("a.txt")).hasBinaryContent(text);
        transmitter.offer(Plans.flat(2, 40_000_000, Instant.now(), Map.of("/a.txt", text.length)));
        eventually(() -> files.stream().anyMatch(file -> !file.entry().gzip()));

        assertThat(files.get(0).entry().gzip()).isTrue();
        assertThat(files.get(0).entry().blocking().fec()).isEqualTo(Fec.RAPTORQ);
        assertThat(files.get(0).entry().blocking().bytes()).isBetween(400_000L, 500_000L);
        assertThat(inbox.resolve("a.txt")).hasBinaryContent(text);
    }

    @Test
    void findingsThatCouldNotBeDeliveredComeAgain() throws Exception {
        AtomicBoolean failed = new AtomicBoolean();
        start(Profile.RFC_6726, 0, report -> {
            if (!report.getFindings().isEmpty() && !failed.getAndSet(true)) {
                throw new IllegalStateException("Kafka is away");
            }
            reports.add(report);
        });
        transmitter.offer(Plans.flat(1, 2_000_000, Instant.now(), Map.of("/../secret", 10)));

        eventually(failed::get);
        transmitter.close();
        assertThat(found(new ObjectFinding("/../secret", null, "outside"))).isTrue();
    }

    private boolean found(ObjectFinding finding) {
        return reports.stream().anyMatch(report -> report.getFindings().contains(finding));
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1)).until(condition);
    }

    private void start(Profile profile, double dropShare, Consumer<AiringReport> reported) {
        receiver = new Receiver(inbox, files::add);
        listening = new Thread(() -> {
            try {
                listener.feed(new SimulatedLoss(new PacketLoss(dropShare, 1, 1), receiver));
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        });
        listening.start();
        transmitter = new Transmitter(
                new DocumentRoot(root),
                Destination.of(listener.address()),
                new TransmitOptions(
                        "default",
                        "test",
                        new Session(profile, 9),
                        false,
                        Duration.ofMillis(50),
                        1 << 20,
                        1 << 24,
                        null),
                reported);
    }
}
