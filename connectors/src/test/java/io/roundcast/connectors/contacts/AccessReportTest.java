package io.roundcast.connectors.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessReportTest {
    private static final Instant START = Instant.parse("2031-06-03T00:00:00Z");
    private static final String VARDO = "Vardo>Cube 2031-06-03T09:00:00Z 2031-06-03T09:05:30.250Z";
    private static final String TROLL = "Troll>Cube 2031-06-13T23:58:00Z 2031-06-14T00:04:00Z";

    private static final String STK_TEXT = """
                                                                          2 Jun 2031 15:41:07
            Licensed for teaching
            Satellite-Cube-To-Facility-Vardo, Facility-Hobart, Facility-Troll:  Access Summary Report


            Cube-To-Vardo
            -------------
                              Access        Start Time (UTCG)           Stop Time (UTCG)        Duration (sec)
                              ------    ------------------------    ------------------------    --------------
                                   1     3 Jun 2031 09:00:00.000     3 Jun 2031 09:05:30.250           330.250

            Cube-To-Hobart
            --------------
            No Access Found

            Cube-To-Troll
            -------------
                              Access        Start Time (UTCG)           Stop Time (UTCG)        Duration (sec)
                              ------    ------------------------    ------------------------    --------------
                                   1    13 Jun 2031 23:58:00.000    14 Jun 2031 00:04:00.000           360.000

            Global Statistics
            -----------------
            Min Duration           1     3 Jun 2031 09:00:00.000     3 Jun 2031 09:05:30.250           330.250
            Max Duration           1    13 Jun 2031 23:58:00.000    14 Jun 2031 00:04:00.000           360.000
            Mean Duration                                                                              345.125
            Total Duration                                                                             690.250
            """;

    private static final String STK_CSV = """
            "Access","Start Time (UTCG)","Stop Time (UTCG)","Duration (sec)"
            1,3 Jun 2031 09:00:00.000,3 Jun 2031 09:05:30.250,330.250

            "Access","Start Time (UTCG)","Stop Time (UTCG)","Duration (sec)"
            1,13 Jun 2031 23:58:00.000,14 Jun 2031 00:04:00.000,360.000

            Global Statistics
            "Min Duration",1,3 Jun 2031 09:00:00.000,3 Jun 2031 09:05:30.250,330.250
            "Total Duration",,,,690.250
            """;

    private static final String GMAT_LEGACY = """
            Target: Cube

            Observer: Vardo
            Start Time (UTC)            Stop Time (UTC)               Duration (s)
            03 Jun 2031 09:00:00.000    03 Jun 2031 09:05:30.250      330.25000012


            Number of events : 1

            Observer: Hobart
            There are no contact events in the time interval 03 Jun 2031 00:00:00.000 to 15 Jun 2031 00:00:00.000.

            Observer: Troll
            Start Time (UTC)            Stop Time (UTC)               Duration (s)
            13 Jun 2031 23:58:00.000    14 Jun 2031 00:04:00.000      360.00000007

            Number of events : 1
            """;

    private static final String GMAT_TABLE = """
            Target: Cube

            Observer   Duration (s)   Start Time (ISO-YD)     Stop Time (ISO-YD)
            --------   ------------   ---------------------   ---------------------
               Vardo        330.250   2031-154T09:00:00.000   2031-154T09:05:30.250
               Troll        360.000   2031-164T23:58:00.000   2031-165T00:04:00.000
            """;

    private final List<String> notes = new ArrayList<>();

    private List<String> windowsOf(String text, List<String> stations, List<String> clients) {
        return windowsOf(
                text,
                new TableDefaults(stations, clients, OptionalDouble.of(9600), Optional.of(ZoneId.of("Europe/Oslo"))));
    }

    private List<String> windowsOf(String text, TableDefaults defaults) {
        ContactPlan plan = new ContactPlan(START, false, defaults);
        plan.read(new TextFile("report", text, notes::add));
        assertThat(plan.remarks()).isEmpty();
        return plan.windows().stream()
                .map(Placed::value)
                .map(window ->
                        window.getStation() + ">" + window.getClient() + " " + window.getFrom() + " " + window.getTo())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {STK_TEXT, GMAT_LEGACY, GMAT_TABLE})
    void aReportThatNamesItsEndsNeedsOnlyARate(String text) {
        for (String copy : List.of(text, text.replaceAll(" {2,}", "\t"))) {
            assertThat(windowsOf(copy, List.of(), List.of())).containsExactly(VARDO, TROLL);
        }
        assertThat(notes).isEmpty();
    }

    @Test
    void columnsMayBeOneSpaceApart() {
        assertThat(windowsOf(STK_TEXT.replaceAll(" +", " "), List.of(), List.of()))
                .containsExactly(VARDO, TROLL);
    }

    @Test
    void sectionsWithNoNamesTakeOneEach() {
        assertThat(windowsOf(STK_CSV, List.of("Vardo", "Troll"), List.of("Cube")))
                .containsExactly(VARDO, TROLL);
        assertThat(notes).isEmpty();
        assertThat(windowsOf(STK_CSV, List.of("Vardo"), List.of("Cube"))).hasSize(2);
        assertThat(notes).singleElement().asString().startsWith("report: line 4: a further section");
        assertThatThrownBy(() -> windowsOf(STK_CSV, List.of("a", "b", "c"), List.of("Cube")))
                .hasMessageContaining("--station gives 3 names");
    }

    @Test
    void whatIsMissingIsNamedWithItsFlags() {
        assertThatThrownBy(() -> windowsOf(STK_CSV, TableDefaults.NONE))
                .hasMessageStartingWith("report:1: station, client, rate")
                .hasMessageEndingWith("--station NAME --client NAME --rate BITRATE");
    }

    @ParameterizedTest
    @ValueSource(strings = {STK_TEXT, GMAT_LEGACY})
    void namingTheSpacecraftAsStationMakesItTheSender(String text) {
        assertThat(windowsOf(text, List.of("Cube"), List.of()))
                .first()
                .asString()
                .startsWith("Cube>Vardo");
    }

    @Test
    void whatIsAssumedOrLeftOutIsNoted() {
        windowsOf(
                STK_TEXT.replace("Facility-", "Satellite-").replace("No Access Found", "Page 2"), List.of(), List.of());
        windowsOf(GMAT_LEGACY.replace("events : 1", "events : 2"), List.of("north"), List.of());
        assertThat(String.join("\n", notes))
                .contains(
                        "lines 6, 12 and 16: the first of the pair",
                        "line 14: passed over",
                        "counts 2 events, but lists 1",
                        "--station does not replace");
    }

    @ParameterizedTest
    @CsvSource({
        "LCLG, 3 Jun 2031 11:00:00.000, 3 Jun 2031 12:30:00.000",
        "EpSec, 32400.000, 37800.000",
        "ModJDate, 63020.375, 63020.4375",
        "JDate, 2463020.875, 2463020.9375",
        "UTC-MJD, 33020.875, 33020.9375"
    })
    void eachTimeScaleGivesTheSameWindow(String scale, String from, String to) {
        String text = "Start Time (%s),Stop Time (%<s)\n%s,%s".formatted(scale, from, to);
        assertThat(windowsOf(text, List.of("a"), List.of("b")))
                .containsExactly("a>b 2031-06-03T09:00:00Z 2031-06-03T10:30:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Start Time (TAIG),Stop Time (TAIG)~1,2|report:1: Start Time (TAIG): this time scale is not known",
                "Start Time (LCLG),Stop Time (LCLG)~2031-10-26 02:30,2031-10-26 04:00|comes twice in Europe/Oslo",
                "Start Time (UTC)  Stop Time (UTC)  Duration (s)~03 Jun 2031 09:00:00.000  03|report:2: the row does not fit",
                "Target: Cube~Pass Number  Observer  Time (UTCGregorian)|report:2: this report lists pointing angles"
            })
    void whatCouldBeMisreadIsRefused(String lines, String message) {
        assertThatThrownBy(() -> windowsOf(lines.replace('~', '\n'), List.of("a"), List.of("b")))
                .hasMessageContaining(message);
    }
}
