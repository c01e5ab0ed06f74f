package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageCommandTest {
    private static final String USAGE = "../examples/usage.csv";

    @TempDir
    Path folder;

    @Test
    void theExampleAdmitsWhatFitsAndShowsTheHeadroom() {
        assertThat(Invocation.of("usage", "plan", USAGE, "--capacity", "link=100Mbps")
                        .out())
                .contains("Admitted 3 of 4 tasks", "Effective link", "Headroom");
    }

    @Test
    void theDecisionsAreTheSameInBitsAndInMegabits() throws IOException {
        JsonNode bits = Invocation.of("usage", "plan", USAGE, "--capacity", "link=100Mbps", "--json")
                .json();
        JsonNode megabits = Invocation.of(
                        "usage", "plan", USAGE, "--capacity", "uplink=100", "--column", "uplink=link*1e-6", "--json")
                .json();
        List<JsonNode> admitted = bits.findValues("admitted");
        assertThat(admitted).hasSize(4).isEqualTo(megabits.findValues("admitted"));
    }

    @Test
    void samplesThatWillNotCountAreReported() throws IOException {
        StringBuilder rows = new StringBuilder("time,link\n");
        for (int second = 0; second < 1_002; second++) {
            rows.append(1_714_564_800 + second).append(",5\n");
        }
        Path many = Files.writeString(folder.resolve("many.csv"), rows);
        Path one = Files.writeString(folder.resolve("one.csv"), "time,link\n1714564801,6");
        assertThat(Invocation.of("usage", "plan", many, one, "--task", "web").err())
                .contains("1 sample with the task and time", "many.csv:3 and ", "one.csv:2", "2 older samples");
    }

    @ParameterizedTest
    @CsvSource({
        "plan, 2024-05-01, --overflow=2, --overflow: expected",
        "plan, 2024-05-01, --zone=Oslo, --zone: expected",
        "plan, 2024-05-01, --decimal-mark=dot, --decimal-mark: expected",
        "plan, 2024-05-01, --each-column=cpu, --each-column: there is no resource",
        "plan, 2024-05-01, --profit=0, --profit: expected",
        "plan, 2024-05-01, --column=link, --column: expected",
        "send, 2024-05-01, --column=cpu=link, --column: there is no resource 'cpu'",
        "send, 2199-05-01, --task=web, u.csv:2: time"
    })
    void badInputIsRefusedInOneLine(String command, String time, String flag, String message) throws IOException {
        Path config = Files.writeString(folder.resolve("c.yaml"), "kafka: {port: " + Product.freePort() + "}");
        Path samples = Files.writeString(folder.resolve("u.csv"), "time,link\n" + time + ",5");
        Invocation refused = Invocation.of("usage", command, samples, flag, "--config", config);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains(message);
    }
}
