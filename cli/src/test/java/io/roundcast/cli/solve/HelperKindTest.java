package io.roundcast.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.schedulers.InvalidProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelperKindTest {
    private static final String RATES = "'meetingRate': 9, 'sourceRate': 1, 'reach': 0.5";
    private static final String PAIR = "{" + RATES + """
            , 'welfare': 'user', 'devices': [
              {'id': 'a', 'subscribes': ['news'], 'spare': 0}, {'id': 'b', 'subscribes': [], 'spare': 1}]}""";
    private static final String TRIO = "{" + RATES + """
            , 'welfare': 'user', 'simulation': {'priorities': {'%s': 1e9}, %s}, 'devices': [
              {'id': 'a', 'subscribes': ['news'], 'spare': 0}, {'id': 'b', 'subscribes': [], 'spare': 1},
              {'id': 'c', 'subscribes': ['tides'], 'spare': 0}]}""";

    @TempDir
    Path folder;

    @Test
    void onTheExampleTheDefaultMatchesGreedyAndBeatsTopPopular() {
        Path example = Path.of("../examples/helpers.json");

        assertThat(solve(example, "default").get("value").asDouble())
                .isCloseTo(solve(example, "greedy").get("value").asDouble(), within(1e-12))
                .isLessThan(solve(example, "top-popular").get("value").asDouble());
    }

    @Test
    void theValueIsTheTimeOfTheEpidemicModel() throws IOException {
        assertThat(solve(file(PAIR), "default").get("value").asDouble()).isCloseTo(Math.log(11) / 10, within(1e-15));
    }

    @Test
    void aMeasuredCurveTakesThePlaceOfTheRates() throws IOException {
        String curve = "'curve': [{'share': 0.5, 'time': 8}, {'share': 1, 'time': 3}]";

        assertThat(solve(file(PAIR.replace(RATES, curve)), "default")).hasToString("""
                {"algorithm":"default","value":3.0,"bound":3.0,"waterFilling":3.0,"meanTime":3.0,"helps":{"b":["news"]},\
                "channels":[{"id":"news","subscribers":1,"helpers":1,"time":3.0,"unhelpedTime":8.0}]}""");
    }

    @ParameterizedTest
    @CsvSource({"a, news, tides", "c, tides, news"})
    void onATraceADeviceLearnsOnlyFromThoseItMeets(String met, String heard, String unheard) throws IOException {
        String meeting = "['b', '" + met + "']";
        String meetings = "'meetings': [" + (meeting + ",").repeat(20) + meeting + "]";
        StringBuilder csv = new StringBuilder("station,client,from,to,bitsPerSecond\n");
        for (int hour = 10; hour < 24; hour++) {
            csv.append("b,%s,2030-05-01T%d:00:00Z,2030-05-01T%d:01:00Z,1000\n".formatted(met, hour, hour));
        }
        String plan = "'contactPlan': '" + Files.writeString(folder.resolve("plan.csv"), csv) + "'";

        for (String trace : new String[] {meetings, plan}) {
            JsonNode helps =
                    solve(file(TRIO.formatted(heard, trace)), "priority").get("helps");

            assertThat(helps.toString()).contains(heard).doesNotContain(unheard);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'reach': 0.5     | 'reach': 1                     | reach: must be above 0 and below 1
            'sourceRate': 1  | 'sourceRate': 0                | sourceRate: must be from
            'meetingRate': 9 | 'meetingRate': -9              | meetingRate: must be from 0
            'user'           | 'all'                          | welfare: unknown welfare
            'id': 'b'        | 'id': 'a'                      | devices[1].id: 'a' is used twice
            'spare': 1       | 'spare': -1                    | devices[1].spare: must be from 0
            'spare': 1       | 'spare': 1, 'battery': 80      | devices[1].battery: must be from 0 to 1, not 80
            ['news']         | [7]                            | devices[0].subscribes[0]: must be a string
            'welfare'        | 'batteryWeight': -1, 'welfare' | batteryWeight: must be from 0
            'welfare'        | 'curve': [], 'welfare'         | meetingRate: has no effect beside a curve
            """)
    void badInputIsRefusedNamingTheField(String good, String bad, String message) throws IOException {
        assertRefused(PAIR.replace(good, bad), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'meetings': [['a', 'z']]                         | simulation.meetings[0]: names the unknown device 'z'
            'meetings': [['a', 'a']]                         | simulation.meetings[0]: a device meets itself
            'meetings': [['a']]                              | simulation.meetings[0]: must name two devices
            'meetings': []                                   | simulation.meetings: holds no meeting
            'meetings': [['a', 'b']], 'meetingsPerDevice': 5 | simulation: give only one of
            'temperature': 0                                 | simulation.temperature: must be from
            'priorities': {'news': 0}                        | simulation.priorities.news: must be from
            """)
    void aBadSimulationIsRefusedNamingTheField(String fields, String message) throws IOException {
        assertRefused(PAIR.replace("'welfare'", "'simulation': {" + fields + "}, 'welfare'"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'share': 0.2, 'time': 3} | curve[1].share: must be above the share before it
            {'share': 0.9, 'time': 9} | curve[1].time: is above the time before it
            {'share': 90, 'time': 3}  | curve[1].share: must be from 0 to 1
            """)
    void aBadCurveIsRefusedNamingThePoint(String point, String message) throws IOException {
        assertRefused(PAIR.replace(RATES, "'curve': [{'share': 0.5, 'time': 8}, " + point + "]"), message);
    }

    private void assertRefused(String json, String message) throws IOException {
        Path file = file(json);

        assertThatThrownBy(() -> solve(file, "default"))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageStartingWith(message);
    }

    private Path file(String json) throws IOException {
        return Files.writeString(folder.resolve("problem.json"), json.replace('\'', '"'));
    }

    private static JsonNode solve(Path file, String algorithm) {
        return new HelperKind().solve(new ProblemFile(file.toString()).read(note -> {}), algorithm, 1);
    }
}
