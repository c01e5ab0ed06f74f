package io.roundcast.connectors.follow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContainerFollowingTest {
    private static final String LOG = "0.log";
    private static final String CRI = "2025-03-05T14:07:32.5Z ";

    /** Right after the space that follows the method. */
    private static final int CUT = Rig.lines(0, 1).indexOf("GET ") + 4;

    @TempDir
    Path folder;

    @Test
    void aRestartBetweenThePiecesLosesAndDoublesNothing() throws IOException {
        try (Rig rig = new Rig(folder)) {
            rig.append(LOG, firstPiece(1));
            rig.follow(LOG);
            rig.append(LOG, CRI + "stderr F " + Rig.lines(0, 1) + CRI + "stderr F worker started\n");
            rig.follow(LOG);
            rig.drainAfter(Tail.QUIET);
            rig.append(LOG, lastPiece(1) + firstPiece(2));
            rig.start(LOG);
            assertThat(rig.fill(Batch.MAX_WEIGHT_BYTES).entries()).hasSize(1);
            rig.append(LOG, lastPiece(2));
            rig.follow(LOG);
            rig.follow(LOG);

            assertThat(rig.targets).isEqualTo(Rig.targets(0, 3));
            assertThat(rig.unreadable).isEmpty();
        }
    }

    @Test
    void aLineThatIsSplitByARotationIsJoinedOnce() throws IOException {
        try (Rig rig = new Rig(folder)) {
            rig.append(LOG, firstPiece(0) + lastPiece(0) + firstPiece(1));
            rig.follow(LOG);
            rig.rename(LOG, LOG + ".20250305-140732");
            rig.append(LOG, lastPiece(1));
            rig.follow(LOG);
            rig.rename(LOG, LOG + ".20250305-150732");
            rig.append(LOG, firstPiece(2) + lastPiece(2));
            rig.follow(LOG);

            assertThat(rig.targets).isEqualTo(Rig.targets(0, 3));
            assertThat(rig.unreadable).isEmpty();
        }
    }

    @Test
    void aFollowedFileGivesItsForwardedClientsOnRequest() throws IOException {
        String line = Rig.lines(0, 1).strip() + " \"-\" \"Reader\" \"203.0.113.8\"\n";
        Path log = Files.writeString(folder.resolve(LOG), CRI + "stdout F " + line);
        List<Watch> watches = List.of(Watch.of(new LogSource(log.toString(), "default", null, true)));
        Batch batch = new Batch();

        try (FileFeed feed =
                new FileFeed(watches, List.of(), FileFeed.Reach.FOR_EVER, InstantSource.system(), new Warnings())) {
            feed.fill(batch);
        }

        assertThat(batch.entries())
                .extracting(entry -> ((Entry.Parsed) entry).request().getClient())
                .containsExactly("203.0.113.8");
    }

    private static String firstPiece(int target) {
        return CRI + "stdout P " + Rig.lines(target, target + 1).substring(0, CUT) + "\n";
    }

    private static String lastPiece(int target) {
        return CRI + "stdout F " + Rig.lines(target, target + 1).substring(CUT);
    }
}
