package io.roundcast.connectors.follow;

import static io.roundcast.connectors.follow.Rig.lines;
import static io.roundcast.connectors.follow.Rig.targets;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import io.roundcast.connectors.logs.UnreadableLine;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileFeedTest {
    private static final String LOG = "access.log";
    private static final Duration LONG = Tail.QUIET.plusSeconds(1);

    private Rig rig;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void aHalfWrittenLineWaitsForItsNewline() throws IOException {
        rig.append(LOG, lines(0, 2) + lines(2, 3).substring(0, 50));
        rig.follow(LOG);
        rig.drainAfter(Duration.ofHours(1));
        assertRead(0, 2);
        rig.append(LOG, lines(2, 3).substring(50));
        rig.drain();
        assertRead(0, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aReadableLastLineCountsOnceItsFileIsQuietAndNotAgainWhenItGoesOn(int count) throws IOException {
        rig.append(LOG, lines(0, count).strip());
        rig.follow(LOG);
        assertRead(0, count - 1);
        rig.drainAfter(LONG);
        assertRead(0, count);
        rig.append(LOG, " \"-\" \"Reader\"\n" + lines(count, 5) + "nonsense\n");
        rig.follow(LOG);
        assertThat(rig.targets).isEqualTo(targets(0, 5));
        assertThat(rig.unreadable).extracting(UnreadableLine::line).containsExactly(6L);
    }

    @Test
    void aCutLineBecomesADeadLetterOnceItsFileIsRotatedAndQuiet() throws IOException {
        rig.append(LOG, lines(0, 2) + "192.0.2.1 - - [05/");
        rig.follow(LOG);
        rig.rename(LOG, "access.log.1");
        rig.drainAfter(LONG);
        assertThat(rig.unreadable).singleElement().asString().contains("access.log.1:3: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"access.log.1", "saved", "old/access.log"})
    void aRenamedFileIsDrainedWhileTheServerWritesToIt(String newName) throws IOException {
        Files.createDirectory(rig.path("old"));
        rig.append(LOG, lines(0, 2));
        rig.follow(LOG);
        rig.rename(LOG, newName);
        rig.append(LOG, lines(2, 4));
        rig.drainAfter(Duration.ofSeconds(30));
        rig.append(newName, lines(4, 6));
        rig.drain();
        assertRead(0, 6);
    }

    @Test
    void aDeletedFileIsDrainedAndItsCompressedCopyAddsNothing() throws IOException {
        rig.append(LOG, lines(0, 2));
        rig.follow("access.log*");
        try (OutputStream server = Files.newOutputStream(rig.path(LOG), StandardOpenOption.APPEND)) {
            server.write(lines(2, 4).getBytes(UTF_8));
            rig.compress(LOG, "access.log.1.gz");
            rig.drain();
            server.write(lines(4, 6).getBytes(UTF_8));
        }
        rig.drainAfter(LONG);
        rig.follow("access.log*");
        assertRead(0, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"access.log", "access.log*"})
    void afterCopyAndTruncateTheTailComesFromTheCopyThoughTheLogHasOutgrownIt(String pattern) throws IOException {
        rig.append(LOG, lines(0, 3));
        rig.follow(pattern);
        rig.append(LOG, lines(3, 5));
        rig.copy(LOG, "access.log.1");
        rig.truncate(LOG);
        rig.append(LOG, lines(5, 50));
        rig.drain();
        assertRead(0, 50);
    }

    @Test
    void aTruncationBetweenSurveysIsCaughtByTheRead() throws IOException {
        rig.append(LOG, lines(0, 3));
        rig.follow(LOG);
        rig.truncate(LOG);
        rig.append(LOG, lines(3, 50));
        assertThat(rig.fill(Batch.MAX_WEIGHT_BYTES).entries()).isEmpty();
        rig.drain();
        assertRead(0, 50);
    }

    @Test
    void aCopyThatLacksLinesAlreadyReadIsNotANewLog() throws IOException {
        rig.append(LOG, lines(0, 2));
        rig.follow("access.log*");
        rig.copy(LOG, "access.log.1");
        rig.append(LOG, lines(2, 20));
        rig.drain();
        rig.truncate(LOG);
        rig.drain();
        rig.follow("access.log*");
        rig.compress("access.log.1", "access.log.2.gz");
        rig.drainAfter(LONG);
        assertRead(0, 20);
    }

    @Test
    void aCopyThatStallsInItsFirstLineIsNotANewLog() throws IOException {
        rig.append(LOG, lines(0, 5));
        rig.follow(LOG);
        rig.append("access.log.1", lines(0, 5).substring(0, 30));
        rig.drainAfter(LONG);
        rig.append("access.log.1", lines(0, 5).substring(30));
        rig.drain();
        assertRead(0, 5);
    }

    @Test
    void theHoleThatAWriterLeavesAfterATruncationIsPassedOver() throws IOException {
        rig.append(LOG, lines(0, 2000));
        rig.follow(LOG);
        for (int round = 0; round < 2; round++) {
            byte[] hole = new byte[(int) Files.size(rig.path(LOG))];
            rig.truncate(LOG);
            rig.append(LOG, hole);
            rig.append(LOG, lines(2000 + round, 2001 + round));
            rig.drain();
        }
        assertRead(0, 2002);
    }

    @Test
    void otherContentInTheSameInodeIsReadFromItsStartThoughItBeginsAlike() throws IOException {
        rig.append(LOG, lines(0, 20));
        rig.follow(LOG);
        rig.targets.clear();
        rig.truncate(LOG);
        rig.append(LOG, lines(0, 10) + lines(30, 60));
        rig.follow(LOG);
        assertThat(rig.targets).hasSize(40).startsWith("/0");
    }

    @Test
    void aLogThatIsReplacedByALongerCopyOfItselfGoesOn() throws IOException {
        rig.append(LOG, lines(0, 5));
        rig.follow(LOG);
        rig.append("upload", lines(0, 9));
        Files.delete(rig.path(LOG));
        rig.rename("upload", LOG);
        rig.drain();
        assertRead(0, 9);
    }

    @Test
    void twoLiveLogsWithTheSameBytesAreBothRead() throws IOException {
        rig.append("a.log", lines(0, 10));
        rig.follow("*.log");
        rig.append("b.log", lines(0, 10));
        rig.drain();
        rig.append("b.log", lines(10, 11));
        rig.follow("*.log");
        assertThat(rig.targets).hasSize(21);
    }

    @Test
    void aBannerDoesNotMakeRotatedFilesCopiesOfEachOther() throws IOException {
        rig.append("access.log.2", "# started\n" + lines(0, 1));
        rig.compress("access.log.2", "access.log.2.gz");
        rig.append("access.log.1", "# started\n" + lines(1, 2));
        rig.append(LOG, "# started\n" + lines(2, 30));
        rig.follow("access.log*");
        assertThat(rig.targets).isEqualTo(targets(0, 30));
    }

    @Test
    void rotationsDuringADowntimeLoseNothingAndBringInNoOtherFile() throws IOException {
        rig.append("access.log.1", lines(100, 110));
        rig.append(LOG, lines(0, 2));
        rig.follow(LOG);
        rig.close();
        rig.pass(Duration.ofDays(1));
        rig.append(LOG, lines(2, 4));
        rig.compress("access.log.1", "access.log.3.gz");
        rig.compress(LOG, "access.log.2.gz");
        rig.append("access.log.1", lines(4, 6));
        rig.append(LOG, lines(6, 8));
        rig.append("access-shop.log", lines(200, 202));
        rig.append("access.log.ssl", lines(300, 302));
        rig.drain();
        assertRead(0, 8);
    }

    @Test
    void aLogBehindALinkIsFoundAgainWhereItRotates() throws IOException {
        Files.createDirectory(rig.path("real"));
        rig.append("real/0.log", lines(0, 2));
        Files.createSymbolicLink(rig.path(LOG), rig.path("real/0.log"));
        rig.follow(LOG);
        rig.close();
        rig.append("real/0.log", lines(2, 4));
        rig.compress("real/0.log", "real/0.log.1.gz");
        rig.append("real/0.log", lines(4, 6));
        rig.drain();
        assertThat(rig.targets).containsExactlyInAnyOrderElementsOf(targets(0, 6));
    }

    @Test
    void aCutGzipIsReportedOnceAndOnlyWhenItHasStoppedGrowing() throws IOException {
        byte[] packed = Rig.gzip(lines(0, 1000).getBytes(UTF_8));
        rig.append("a.gz", Arrays.copyOf(packed, packed.length / 2));
        rig.follow("a.gz");
        assertThat(rig.unreadable).isEmpty();
        rig.drainAfter(LONG);
        rig.follow("a.gz");
        assertThat(rig.unreadable).singleElement().asString().contains("gzip");
        rig.append("a.gz", Arrays.copyOfRange(packed, packed.length / 2, packed.length));
        rig.drain();
        assertThat(rig.targets).isEqualTo(targets(0, 1000));
    }

    @Test
    void aChangedListOfLogsKeepsEveryPositionAndReadsOnlyWhatIsListed() throws IOException {
        rig.append("a.log.1", lines(6, 8));
        rig.append("a.log", lines(0, 2));
        rig.follow("a.log");
        rig.append("a.log", lines(4, 6));
        rig.append("b.log", lines(2, 4));
        rig.follow("b.log");
        assertRead(0, 4);
        rig.follow("*.log");
        assertRead(0, 6);
        rig.follow("a.log*", "b.log");
        assertRead(0, 8);
    }

    @Test
    void aPositionIsDeletedWhenItsFileIsLongGone() throws IOException {
        rig.append("a.log", lines(0, 1));
        rig.append("b.log", lines(1, 2));
        rig.append("c.txt", lines(2, 3));
        rig.append("d.txt", lines(3, 4));
        rig.follow("*.log", "c.txt", "d.txt");
        Files.delete(rig.path("b.log"));
        Files.delete(rig.path("d.txt"));
        rig.follow("*.log");
        rig.drainAfter(Ledger.RETENTION.minusDays(1));
        assertThat(rig.positions).hasSize(7);
        rig.pass(Duration.ofDays(2));
        rig.follow("*.log");
        assertThat(rig.positions.values())
                .extracting(position -> position.getFile() == null
                        ? position.getPattern()
                        : position.getFile().getPath())
                .map(name -> Path.of(name).getFileName().toString())
                .containsExactlyInAnyOrder("*.log", "a.log", "c.txt", "c.txt");
    }

    @Test
    void aLongBacklogDoesNotHoldUpAnotherLog() throws IOException {
        rig.append("a.log", lines(0, 30_000));
        rig.append("b.log", lines(30_000, 30_001));
        rig.start("*.log");
        rig.commit(rig.fill(Batch.MAX_WEIGHT_BYTES));
        assertThat(rig.targets).contains("/30000").hasSizeLessThan(20_000);
    }

    @Test
    void manyLogsNeedFewOpenFiles() throws IOException {
        UnixOperatingSystemMXBean system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        for (int i = 0; i < 500; i++) {
            rig.append("site" + i + ".log", lines(i, i + 1));
            rig.append("pack" + i + ".log", Rig.gzip(lines(1000 + i, 1001 + i).getBytes(UTF_8)));
        }
        long before = system.getOpenFileDescriptorCount();
        rig.follow("*.log");
        for (int i = 0; i < 500; i++) {
            rig.append("site" + i + ".log", lines(500 + i, 501 + i));
        }
        rig.drain();
        assertThat(system.getOpenFileDescriptorCount() - before).isLessThan(200);
        assertThat(rig.targets).containsExactlyInAnyOrderElementsOf(targets(0, 1500));
    }

    @ParameterizedTest
    @CsvSource({
        "access.log.12.gz, access.log",
        "access.log-20250305, access.log",
        "access.log-2025030514-1741183651.gz, access.log",
        "access_log.2025-03-05, access_log",
        "access-2025-03-05.log.gz, access.log",
        "access.3.log, access.log",
        "access.log.8080, access.log.8080",
        "access-2.log, access-2.log"
    })
    void rotatedNamesLeadBackToTheirLog(String name, String log) {
        assertThat(RotatedName.baseOf(rig.path(name))).isEqualTo(rig.path(log));
    }

    private void assertRead(int from, int to) {
        assertThat(rig.targets).isEqualTo(targets(from, to));
        assertThat(rig.unreadable).isEmpty();
    }
}
