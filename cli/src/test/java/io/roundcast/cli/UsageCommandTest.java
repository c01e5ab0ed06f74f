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

    @ParameterizedTest
    @CsvSource({
        "plan, 2024-05-01, --overflow=2, --overflow: expected",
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
