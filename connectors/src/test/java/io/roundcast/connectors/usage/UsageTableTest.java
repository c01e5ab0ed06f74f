package io.roundcast.connectors.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.schemas.BadInputException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTableTest {
    private static final Instant NOON = Instant.parse("2024-05-01T12:00:00Z");
    private static final String TRACE = """
            Timestamp [ms];\tLoad [MHz];\tLoad [%];\tBytes in [kB/s];\tBytes out [kB/s];\tState
            1714564800;\t300.5;\t10;\t1;\t2.5;\tup
            """;

    private static UsageTable read(String lines, String... columns) {
        return UsageTable.read(
                new TextFile("traces/web.csv.gz", lines.replace('~', '\n')),
                Optional.empty(),
                Stream.of(columns).map(ResourceColumn::parse).toList(),
                Set.of("link", "cpu"));
    }

    @Test
    void pickedColumnsAreScaledAndAddedAndTheTimesUnitIsTakenFromItsSize() {
        assertThat(read(TRACE, "cpu=load mhz", "link=bytes in*8000", "link=out * 8e3")
                        .samples())
                .extracting(Placed::value)
                .containsExactly(new Sample(NOON, "web", Map.of("cpu", 300.5, "link", 28_000.0)));
    }

    @Test
    void aTaskColumnHoldsSeveralTasksAndAnEmptyCellIsNoSample() {
        UsageTable table =
                read("Task,Time,Link,CPU,Profit~a,2024-05-01T12:00Z,5,,3~b,2024-05-01T12:00Z,0,7,~c,1714564800,,");
        assertThat(table.samples())
                .extracting(Placed::value)
                .containsExactly(
                        new Sample(NOON, "a", Map.of("link", 5.0)),
                        new Sample(NOON, "b", Map.of("link", 0.0, "cpu", 7.0)));
        assertThat(table.profits()).isEqualTo(Map.of("a", 3.0));
    }

    @ParameterizedTest
    @CsvSource({"cpu=load,several columns have", "cpu=disk,no column has", "cpu=state,:2: State: expected a finite"})
    void aPickMustNameOneColumnOfNumbers(String column, String message) {
        assertThatThrownBy(() -> read(TRACE, column)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,link~1714564800,-1|:2: link: expected a finite",
                "time,link~1714564800,Infinity|:2: link: expected a finite",
                "time,link~noon,1|:2: time: expected a time",
                "time,task,link~1714564800,,1|:2: task: the value is missing",
                "time,disk~1714564800,1|:1: disk: the column is not a resource",
                "date,time,link~2024-05-01,12:00,1|:1: time: a second column",
                "time,link|:1: no sample follows",
                "1714564800,1|: no header found"
            })
    void badSamplesAreRefusedByLineAndField(String lines, String message) {
        assertThatThrownBy(() -> read(lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("traces/web.csv.gz" + message);
    }
}
