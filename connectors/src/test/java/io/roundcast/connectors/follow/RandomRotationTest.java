package io.roundcast.connectors.follow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A server, a rotator and a follower that crashes take random turns, also in the middle of each other's work. */
class RandomRotationTest {
    private static final String LOG = "access.log";

    private Random random;
    private Rig rig;
    private int written;
    private int generations;
    private int turnsDown;
    private String serversFile = LOG;
    private String unwritten = "";

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("rotation.seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyLineCountsExactlyOnce(int seed, @TempDir Path folder) throws IOException {
        random = new Random(seed * 7919L);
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
        String text = unwritten + Rig.lines(written, written + count);
        written += count;
        int cut = random.nextInt(3) == 0 ? text.length() - random.nextInt(68) : text.length();
        rig.append(serversFile, text.substring(0, cut));
        unwritten = text.substring(cut);
    }

    private void reopen() throws IOException {
        rig.append(serversFile, unwritten);
        unwritten = "";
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
        boolean mayIdle = unwritten.isEmpty() || serversFile.equals(LOG);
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
