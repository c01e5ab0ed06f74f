package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class UnwrapperTest {
    private static final String LINE =
            "203.0.113.8 - - [05/Mar/2025:14:07:31 +0000] \"GET /tide HTTP/1.1\" 200 7400 \"-\" \"Reader | 1\"";
    private static final String READ = "14:07:31Z 203.0.113.8 GET /tide 200 7400 ~ Reader | 1 ~";
    private static final String COMBINED = "%h %l %u %t \"%r\" %>s %b \"%{Referer}i\" \"%{User-Agent}i\"";
    private static final String TIME = "2025-04-01T00:00:00.123456789Z ";
    private static final String ESCAPE = Character.toString(0x1B);

    static Stream<String> wrapped() {
        Stream<String> prefixed = Stream.of(
                        TIME + "stdout F ",
                        "2025-04-01T02:00:00.123456789+02:00 stderr F ",
                        "Apr  1 00:00:00 web1 nginx: ",
                        "Apr 01 00:00:00 web1 nginx[7]: ",
                        "avril 01 00:00:00.123456 web1 nginx[7]: ",
                        "Apr  1 00:00:00 web1 ",
                        "Apr  1 00:00:00 web1 nginx:1.27/web[7]: ",
                        "<190>Apr 11 00:00:00 nginx[7]: ",
                        "<6>",
                        "2025-04-01T00:00:00+0000 web1 nginx[7]: ",
                        "2025-04-01T00:00:00.123456Z 10.1.0.4 nginx: ",
                        "Tue 2025-04-01 00:00:00 UTC web1 nginx[7]: ",
                        "1743465600.123456 web1 nginx[7]: ",
                        "[  812.123456] web1 nginx[7]: ",
                        "<134>1 2025-04-01T00:00:00Z web1 nginx 7 - - ",
                        "170 <134>1 2025-04-01T00:00:00.5+02:00 web1 nginx - access [a@1 b=\"c\\] \\\"d\"][e] "
                                + Character.toString(0xFEFF),
                        "web-1  | ",
                        "nginx | ",
                        ESCAPE + "[36mweb_1  |" + ESCAPE + "[0m ",
                        ESCAPE + "[32mproxy-1  | " + ESCAPE + "[0mnginx.1     | ",
                        "web-1  | " + TIME,
                        TIME + "nginx.1    | ",
                        TIME + "web-1  | ",
                        "<134>2025-04-01T00:00:00Z web1 ",
                        "2025-04-01T00:00:00+00:00 web1  ",
                        TIME,
                        "2025-04-01T00:00:00.123456Z ",
                        "[pod/web-5d8/nginx] ",
                        "[pod/web-5d8/nginx] " + TIME)
                .map(prefix -> prefix + LINE);
        return Stream.concat(
                prefixed,
                Stream.of(
                        docker("stdout", LINE + "\n"),
                        docker("stdout", LINE),
                        "Apr  1 00:00:00 web1 fluent: " + docker("stdout", "web.1 | " + LINE + "\r\n"),
                        "{\"__REALTIME_TIMESTAMP\":\"1743465600000000\",\"MESSAGE\":" + new TextNode(LINE) + "}",
                        "{\"MESSAGE\":" + Arrays.toString((ESCAPE + "[0m" + LINE).getBytes(UTF_8)) + "}",
                        "-- Boot 5c1d --\nApr 01 00:00:00 web1 nginx[7]: " + LINE));
    }

    @ParameterizedTest
    @MethodSource("wrapped")
    void wrappersComeOffBeforeAnyFormat(String line) {
        assertThat(Lines.read(LogFormat.forNewFile(), line)).containsExactly(READ);
        assertThat(Lines.read(LogFormat.of(COMBINED), line)).containsExactly(READ);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            $time_iso8601 $remote_addr $uri                # 2025-03-05T14:07:31Z pc /tide
            $remote_addr | $msec | $uri                    # pc | 1741183651 | /tide
            [$remote_addr] $msec $uri                      # [pc] 1741183651 /tide
            $time_iso8601 $a nginx: $remote_addr $uri      # 2025-03-05T14:07:31Z web1 nginx: pc /tide
            """)
    void aFormatStringKeepsFieldsThatLookLikeAWrapper(String format, String line) {
        assertThat(Lines.read(LogFormat.of(format), line)).containsExactly("14:07:31Z pc GET /tide ~ ~ ~ ~ ~");
    }

    @Test
    void aTableWithBarsKeepsItsFirstColumn() {
        assertThat(read("client | time | url\npc | 1741183651 | /tide\npc-1 | 1741183651 | /tide"))
                .containsExactly("14:07:31Z pc GET /tide ~ ~ ~ ~ ~", "14:07:31Z pc-1 GET /tide ~ ~ ~ ~ ~");
    }

    @Test
    void aLineSplitAnywhereIsJoinedByAFormatThatResumesBetweenThePieces() {
        for (int cut = 1; cut < LINE.indexOf("7400"); cut++) {
            String first = LINE.substring(0, cut);
            String rest = LINE.substring(cut);
            List<String> outcomes = new ArrayList<>();
            String header = "";
            for (String line : List.of(
                    TIME + "stdout P " + first,
                    TIME + "stderr F " + LINE,
                    TIME + "stdout P " + rest,
                    TIME + "stdout F",
                    docker("stdout", first),
                    docker("stderr", "worker exited\n"),
                    docker("stdout", rest + "\n"))) {
                LogFormat resumed = LogFormat.below(header, null);
                outcomes.addAll(Lines.read(resumed, line));
                header = resumed.header();
            }
            assertThat(outcomes).containsExactly(READ, READ, READ);
            assertThat(header).isEmpty();
        }
    }

    @Test
    void aFullPieceOfDockersWaitsThoughItIsReadable() {
        String line = LINE + " " + "x".repeat(20_000);

        assertThat(read(docker("stdout", line.substring(0, 16_384)) + "\n"
                        + docker("stdout", line.substring(16_384) + "\n")))
                .containsExactly(READ);
    }

    @Test
    void aJoinedLineHasTheLimitOfAnyOther() {
        String piece = TIME + "stdout P " + "x".repeat(16_384) + "\n";

        assertThat(read(piece.repeat(100) + TIME + "stdout F x\n" + TIME + "stdout F " + LINE))
                .containsExactly(TrimmedFormat.TOO_LONG, READ);
    }

    @Test
    void theOldestPieceMakesRoomForThoseOfEverNewContainers() {
        StringBuilder log = new StringBuilder();
        for (int container = 0; container <= SplitLines.MAX_STREAMS; container++) {
            log.append("web-").append(container).append(" | " + TIME + "stdout P 203\n");
        }

        assertThat(read(log.toString())).containsExactly(SplitLines.NO_END);
    }

    @Test
    void messagesOnStandardErrorArePassedOverButRequestsInAnUnknownFormatAreNot() {
        String stderr = TIME + "stderr F ";

        assertThat(read(stderr + "2025/03/05 14:07:31 [error] 7#7: no file, request: \"GET /x HTTP/1.1\"\n" + stderr
                        + "starting"))
                .isEmpty();
        assertThat(read(stderr + "served GET /x\n" + TIME + "stdout F starting"))
                .containsExactly(CommonLogFormat.NO_TIME, CommonLogFormat.NO_TIME);
    }

    private static String docker(String stream, String message) {
        return "{\"log\":" + new TextNode(message) + ",\"stream\":\"" + stream + "\",\"time\":\"" + TIME.strip()
                + "\"}";
    }

    private static List<String> read(String text) {
        return Lines.read(LogFormat.forNewFile(), text);
    }
}
