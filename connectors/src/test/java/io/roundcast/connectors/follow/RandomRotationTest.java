package io.roundcast.connectors.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A server, a rotator and a follower that crashes take random turns, also in the middle of each other's work. */
class RandomRotationTest {
    private static final String LOG = "access.log";

    /** What opens each file, and how its lines are written. */
    private record Style(String opening, Charset charset) {}

    private static final List<Style> STYLES = List.of(
            new Style("", UTF_8),
            new Style("#Software: x\n".repeat(9) + "#Fields: date time cs-uri\n", UTF_8),
            new Style("\uFEFFRequests\n\ndate\ttime\turl\n", StandardCharsets.UTF_16LE),
            new Style("", StandardCharsets.UTF_16BE));

    private Style style;
    private Random random;
    private Rig rig;
    private int written;
    private int generations;
    private int turnsDown;
    private String serversFile = LOG;
    private byte[] unwritten = {};

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("rotation.seeds", 80));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyLineCountsExactlyOnce(int seed, @TempDir Path folder) throws IOException {
        random = new Random(seed * 7919L);
        style = STYLES.get(seed / 2 % STYLES.size());
        try (Rig started = new Rig(folder)) {
            rig = started;
            rig.truncate(LOG);
            rig.follow(seed % 2 == 0 ? LOG : LOG + "*");
            for (int step = 0; step < 60; step++) {
                switch (random.nextInt(10)) {
                    case 0 -> rotateByRename();
                    case 1 -> rotateByCopy();
                    case 2 -> compress();
                    case 3 -> reopen();
                    default -> write();
                }
                letTheFollowerAct();
            }
            reopen();
            rig.drainAfter(Tail.QUIET.multipliedBy(2));
            rig.close();
            rig.drain();
            assertThat(rig.unreadable).isEmpty();
            assertThat(rig.targets).containsExactlyInAnyOrderElementsOf(Rig.targets(0, written));
        }
    }

    private void write() throws IOException {
        int count = 1 + random.nextInt(random.nextBoolean() ? 2 : 20);
        String lines = style.opening().isEmpty() ? Rig.lines(written, written + count) : rows(count);
        written += count;
        rig.append(serversFile, unwritten);
        if (Files.size(rig.path(serversFile)) == 0) {
            rig.append(serversFile, style.opening().getBytes(style.charset()));
            letTheFollowerAct();
        }
        byte[] text = lines.getBytes(style.charset());
        // A row that is cut within its last value is readable, and would be taken once its file is quiet.
        int mostCut = style.opening().isEmpty() ? 68 * text.length / lines.length() : 4;
        int cut = random.nextInt(3) == 0 ? text.length - random.nextInt(mostCut) : text.length;
        rig.append(serversFile, Arrays.copyOf(text, cut));
        unwritten = Arrays.copyOfRange(text, cut, text.length);
    }

    private String rows(int count) {
        return Rig.targets(written, written + count).stream()
                .map(target -> "2025-03-05\t14:07:31\t" + target + "\t \r\n")
                .collect(Collectors.joining());
    }

    private void reopen() throws IOException {
        rig.append(serversFile, unwritten);
        unwritten = new byte[0];
        serversFile = LOG;
        rig.append(LOG, "");
    }

    private void rotateByRename() throws IOException {
        reopen();
        shiftGenerations();
        serversFile = LOG + ".1";
        rig.rename(LOG, serversFile);
        letTheFollowerAct();
        if (random.nextBoolean()) {
            rig.append(LOG, "");
        }
    }

    private void rotateByCopy() throws IOException {
        reopen();
        shiftGenerations();
        writeInTwoParts(LOG + ".1", Files.readAllBytes(rig.path(LOG)));
        rig.truncate(LOG);
    }

    private void compress() throws IOException {
        String name = LOG + "." + (1 + random.nextInt(2));
        if (Files.exists(rig.path(name))) {
            reopen();
            writeInTwoParts(name + ".gz", Rig.gzip(Files.readAllBytes(rig.path(name))));
            Files.delete(rig.path(name));
        }
    }

    private void writeInTwoParts(String name, byte[] bytes) throws IOException {
        int cut = random.nextInt(bytes.length + 1);
        rig.append(name, Arrays.copyOf(bytes, cut));
        letTheFollowerAct();
        rig.append(name, Arrays.copyOfRange(bytes, cut, bytes.length));
        letTheFollowerAct();
    }

    private void shiftGenerations() throws IOException {
        for (int number = generations++; number > 0; number--) {
            String ending = Files.exists(rig.path(LOG + "." + number)) ? "" : ".gz";
            rig.rename(LOG + "." + number + ending, LOG + "." + (number + 1) + ending);
            if (random.nextInt(4) == 0) {
                letTheFollowerAct();
            }
        }
    }

    private void letTheFollowerAct() {
        // No server stays in the middle of a line for a minute after it has lost its file.
        boolean mayIdle = unwritten.length == 0 || serversFile.equals(LOG);
        rig.pass(Duration.ofMillis(random.nextInt(mayIdle && random.nextInt(10) == 0 ? 100_000 : 400)));
        if (turnsDown-- > 0 || random.nextInt(3) == 0) {
            return;
        }
        Batch batch = rig.fill(random.nextBoolean() ? 1000 : Batch.MAX_WEIGHT_BYTES);
        boolean crashes = random.nextInt(8) == 0;
        if (!crashes || random.nextBoolean()) {
            rig.commit(batch);
        }
        if (crashes) {
            rig.close();
            turnsDown = random.nextInt(20);
        }
    }
}
