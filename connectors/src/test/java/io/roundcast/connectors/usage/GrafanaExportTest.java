package io.roundcast.connectors.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.connectors.csv.DecimalMark;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrafanaExportTest {
    private static final String CLOCKS_GO_BACK =
            "Time,link~2023-11-05 00:30:00,1~2023-11-05 01:30:00,2~2023-11-05 01:30:00,3~2023-11-05 02:30:00,4";

    private final List<String> notes = new ArrayList<>();
    private final List<ResourceColumn> picked = new ArrayList<>();
    private Set<String> resources = Set.of("link");
    private Optional<String> taskColumn = Optional.empty();
    private Optional<String> eachColumn = Optional.empty();
    private Optional<ZoneId> zone = Optional.empty();
    private DecimalMark mark = DecimalMark.UNKNOWN;

    /** In the lines, ~ ends one, and @ with a digit is a time. */
    private List<Sample> read(String lines) {
        TextFile file =
                new TextFile("panel.csv", lines.replace('~', '\n').replace("@", "2024-02-09 08:00:0"), notes::add);
        UsageOptions options =
                new UsageOptions(resources, picked, Optional.empty(), taskColumn, eachColumn, zone, mark);
        return UsageTable.read(file, options).samples().stream()
                .map(Placed::value)
                .toList();
    }

    private List<String> usageIn(String lines) {
        return read(lines).stream()
                .map(sample -> sample.task() + sample.usage())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sep=;~Series;Time;Value~voice;@1;5~voice;@2;6~tiles;@1;7",
                "Time,Metric,Value~@1,voice,5~@2,voice,6~@1,tiles,7~@2,tiles,undefined"
            })
    void eachSeriesInRowsIsATask(String lines) {
        assertThat(usageIn(lines)).containsExactly("voice{link=5.0}", "voice{link=6.0}", "tiles{link=7.0}");
    }

    @Test
    void seriesNamedAfterResourcesAreOneTask() {
        resources = Set.of("link", "cpu");
        assertThat(usageIn("Series;Time;Value~link;@1;5~CPU;@1;6~disk;@1;7"))
                .containsExactly("panel{cpu=6.0, link=5.0}");
        assertThat(notes).singleElement().asString().contains("line 4: passed over");
    }

    @Test
    void pickedSeriesAddUp() {
        picked.addAll(List.of(ResourceColumn.parse("link=rx*8"), ResourceColumn.parse("link=tx*8")));
        assertThat(usageIn("Series;Time;Value~eth0 rx;@1;5~eth0 tx;@1;5")).containsExactly("panel{link=80.0}");
    }

    @Test
    void seriesInColumnsAreTasksOnRequest() {
        String lines = "Time,voice,tiles~@1,5,~@2,6,7";
        assertThatThrownBy(() -> read(lines)).hasMessageContaining("--each-column");
        eachColumn = Optional.of("link");
        assertThat(usageIn(lines)).containsExactly("voice{link=5.0}", "voice{link=6.0}", "tiles{link=7.0}");
    }

    @Test
    void rowsOfSeveralHostsAreNotTakenForOneTask() {
        String lines = "Time,host,link~@1,a,5~@1,b,5";
        assertThatThrownBy(() -> read(lines)).hasMessageContainingAll("lines 2 and 3", "--task-column 'host'");
        taskColumn = Optional.of("host");
        assertThat(usageIn(lines)).containsExactly("a{link=5.0}", "b{link=5.0}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "link|4.1 Mb/s|4100000",
                "link|4,1\u00A0Mbps|4100000",
                "link|2 kB/s|16000",
                "link|2 KiB/s|16384",
                "link|2 MBs|16000000",
                "link|1 Kib/s|1024",
                "link|250 mb/s|0.25",
                "link|5 mbps|5000000",
                "link|1.5 GiB|1610612736",
                "link|1.25 Mil|1250000",
                "link|1.2K req/s|1200",
                "link|45.5%|45.5",
                "link [Mbit/s]|3|3000000",
                "link [Mbit/s]|3 kb/s|3000"
            })
    void unitsAreConvertedWithANote(String heading, String cell, double amount) {
        assertThat(read("Time;" + heading + "~@1;" + cell))
                .extracting(Sample::usage)
                .containsExactly(Map.of("link", amount));
        assertThat(notes).singleElement().asString().contains("link: read as");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Time,link~@1,5 kb/s~@2,5 kB|:3: link: kB does not measure",
                "Time,link~@1,5 furlongs|:2: link: expected a finite",
                "Time,link (in),link (out)~@1,5,6|a second column or series for link",
                "Time,link~03/02/2024 08:00,5|:2: Time: the column does not show",
                "Time,link~13/02/2024,5~02/14/2024,5|:3: Time: the column does not show",
                "Time;link~@1;640,125|--decimal-mark"
            })
    void whatCouldBeMisreadIsRefused(String lines, String message) {
        assertThatThrownBy(() -> read(lines)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03/02/2024 20:00;1~13/02/2024 08:00;1",
                "2/3/2024, 8:00:00 PM;1~2/13/2024, 8:00:00 AM;1",
                "03.02.2024 20:00;1"
            })
    void oneDateShowsTheOrderOfDayAndMonth(String rows) {
        assertThat(read("Time;link~" + rows).get(0).time()).isEqualTo("2024-02-03T20:00:00Z");
    }

    @Test
    void theDecimalMarkMayBeGiven() {
        mark = DecimalMark.POINT;
        assertThat(usageIn("Time;link~@1;640,125")).containsExactly("panel{link=640125.0}");
    }

    @Test
    void gapsRepeatsAndOtherColumnsAreNamed() {
        assertThat(read("Time,link,errors~@1,5,0~@2,null,0~@3,NaN,0~@4,,0~@1,5,0"))
                .hasSize(1);
        assertThat(notes)
                .satisfiesExactly(
                        note -> assertThat(note).isEqualTo("panel.csv: passed over the column errors"),
                        note -> assertThat(note).contains("lines 3, 4 and 5: a cell with no value"),
                        note -> assertThat(note).contains("line 6: the time and value of an earlier row"));
    }

    @Test
    void aRepeatedHourLosesNoSample() {
        assertThat(read(CLOCKS_GO_BACK)).extracting(Sample::time).hasSize(4).doesNotHaveDuplicates();
        assertThat(notes).singleElement().asString().contains("line 4: the time of an earlier row", "--zone");
    }

    @Test
    void theZonePutsARepeatedHourInItsPlace() {
        zone = Optional.of(ZoneId.of("America/New_York"));
        assertThat(read(CLOCKS_GO_BACK))
                .extracting(sample -> sample.time().toString())
                .containsExactly(
                        "2023-11-05T04:30:00Z", "2023-11-05T05:30:00Z", "2023-11-05T06:30:00Z", "2023-11-05T07:30:00Z");
        assertThat(notes).isEmpty();
    }
}
