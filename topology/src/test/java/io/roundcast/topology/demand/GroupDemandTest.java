package io.roundcast.topology.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.roundcast.schemas.avro.Request;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupDemandTest {
    private static final Groups GROUPS = new Groups(
            Groups.Field.USER_AGENT,
            Map.of(
                    "town", new Groups.Rule(List.of("10.0.0.0/8", "2001:db8::/32"), List.of()),
                    "campus", new Groups.Rule(List.of("10.20.3.4/16"), List.of()),
                    "buses", new Groups.Rule(List.of(), List.of("Bus Terminal/*"))));
    private static final DemandSettings SETTINGS = DemandSettings.DEFAULTS.withGroups(GROUPS);

    private final OfflineDemand pipeline = new OfflineDemand("a", SETTINGS, Requests.START.plus(Duration.ofDays(999)));

    private static Request request(long second, String client, String agent, String target, Long bytes) {
        return new Request(
                Requests.START.plusSeconds(second), "a", client, "GET", target, 200, bytes, null, agent, null);
    }

    private GroupDemand demand() {
        return GroupDemand.snapshot(SETTINGS, Map.of("/told", 77L), pipeline.tallies())
                .get();
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.2.3, , town",
        "10.20.9.9, , campus",
        "10.20.9.9:5123, , campus",
        "::ffff:10.20.0.1, , campus",
        "[2001:db8::7]:443, , town",
        "10.1.2.3, Bus Terminal/2.1, buses",
        "192.0.2.1, , other",
        "proxy.example.org, , other",
        "unix:, , other",
        "10.*.1.1, , other",
        "'', , other"
    })
    void aRequestIsInTheGroupOfItsFieldOrElseOfItsNarrowestNetwork(String client, String agent, String group) {
        assertThat(new GroupFinder(GROUPS).groupOf(request(0, client, agent, "/", 1L)))
                .isEqualTo(group);
    }

    @ParameterizedTest
    @CsvSource({"600, 1", "2000000, 500"})
    void ratesAreRightWhetherCountingIsYoungOrOldAndNoRequestCountsTwice(int seconds, int every) {
        for (int second = 0; second < seconds; second += every) {
            pipeline.add(request(second, "10.1.1.1", null, "/p", 100L));
            pipeline.add(request(second, "10.1.1.2", null, "/p", 100L));
            pipeline.add(request(second, "192.0.2.1", null, "/p", 100L));
        }

        assertThat(demand().requestsPerSecond().get("town").get("/p")).isCloseTo(2.0 / every, withinPercentage(1));
        assertThat(demand().requestsPerSecond().get("other").get("/p")).isCloseTo(1.0 / every, withinPercentage(1));
        assertThat(pipeline.totals().requests()).isEqualTo(3L * seconds / every);
        assertThat(GroupDemand.totals(pipeline.tallies()))
                .containsEntry("town", new GroupDemand.Total(2L * seconds / every, 200L * seconds / every));
    }

    @Test
    void anObjectOfUnknownSizeIsDemandThatNoCacheCanTake() {
        pipeline.add(request(0, "10.1.1.1", null, "/unknown", null));
        pipeline.add(request(0, "10.1.1.1", null, "/told", null));

        assertThat(demand().bytes()).containsExactly(entry("/told", 77L));
        assertThat(demand().unsizedPerSecond()).isEqualTo(demand().totalPerSecond() / 2);
    }
}
