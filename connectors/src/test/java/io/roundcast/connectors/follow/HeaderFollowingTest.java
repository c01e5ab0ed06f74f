package io.roundcast.connectors.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeaderFollowingTest {
    private static final String LOG = "access.log";
    private static final String HEADER = "time,url\n";

    @TempDir
    Path folder;

    @Test
    void fieldsThatChangedBeforeARestartStillHold() throws IOException {
        try (Rig rig = new Rig(folder)) {
            rig.append(LOG, "#Date: 2025-03-05\n#Fields: time cs-uri\n14:07:31 /0\n#Fields: cs-uri ti");
            rig.follow(LOG);
            rig.drainAfter(Tail.QUIET);
            rig.append(LOG, "me\n");
            rig.drain();
            rig.append(LOG, "/1 14:07:32\n");
            rig.follow(LOG);

            assertThat(rig.targets).isEqualTo(Rig.targets(0, 2));
            assertThat(rig.unreadable).isEmpty();
        }
    }

    @Test
    void rowsAfterATruncationGoByTheHeaderBeforeIt() throws IOException {
        try (Rig rig = new Rig(folder)) {
            rig.append(LOG, HEADER + rows(0, 2));
            rig.follow(LOG);
            rig.truncate(LOG);
            rig.append(LOG, rows(2, 4));
            rig.follow(LOG);
            rig.append(LOG, "url,time\n/4,1741183651\n");
            rig.copy(LOG, LOG + ".1");
            rig.truncate(LOG);
            rig.append(LOG, "/5,1741183651\n");
            rig.follow(LOG);

            assertThat(rig.targets).isEqualTo(Rig.targets(0, 6));
            assertThat(rig.unreadable).isEmpty();
        }
    }

    @Test
    void aLogWithoutAHeaderIsRefusedUnlessAPositionHasOne() throws IOException {
        try (Rig rig = new Rig(folder)) {
            rig.append(LOG, HEADER + rows(0, 2));
            rig.follow(LOG);
            rig.truncate(LOG);
            rig.append(LOG, rows(2, 4));
            Sources sources =
                    Sources.checked(List.of(new LogSource(rig.path(LOG).toString(), "default")));

            sources.requireHeaders(rig.positions.values());
            assertThatThrownBy(() -> sources.requireHeaders(List.of())).hasMessageContaining("no header");
        }
    }

    @Test
    void aFileWithOnlyTitleAndHeaderMakesNoOtherItsCopy() throws IOException {
        try (Rig rig = new Rig(folder)) {
            rig.append(LOG, "Requests\n" + HEADER);
            rig.follow(LOG + "*");
            rig.append(LOG + ".1.gz", Rig.gzip(("Requests\n" + HEADER + rows(0, 3)).getBytes(UTF_8)));
            rig.drain();

            assertThat(rig.targets).isEqualTo(Rig.targets(0, 3));
            assertThat(rig.unreadable).isEmpty();
        }
    }

    @Test
    void utf16ThatArrivesByteByByteResumesAfterEveryRestart() throws IOException {
        try (Rig rig = new Rig(folder)) {
            for (byte next : ("\uFEFF" + HEADER + rows(0, 2) + "1741183651,/\u0A0A\u0100\r\n")
                    .getBytes(StandardCharsets.UTF_16LE)) {
                rig.append(LOG, new byte[] {next});
                rig.follow(LOG);
            }

            assertThat(rig.targets).containsExactly("/0", "/1", "/\u0A0A\u0100");
            assertThat(rig.unreadable).isEmpty();
        }
    }

    private static String rows(int from, int to) {
        return Rig.targets(from, to).stream()
                .map(target -> "1741183651," + target + "\n")
                .collect(Collectors.joining());
    }
}
