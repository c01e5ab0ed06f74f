package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactsCommandTest {
    private static final String PASSES = "../examples/passes.ionrc";
    private static final Instant START = Instant.parse("2001-05-01T12:00:00Z");

    @TempDir
    Path folder;

    @Test
    void generatedPlansGiveAFeasibleScheduleFromTheStartOn() throws IOException {
        SampleContacts contacts = new SampleContacts();
        Path config = Files.writeString(
                folder.resolve("c.yaml"), "defaults: {contacts: {stations: " + SampleContacts.STATIONS + "}}");
        Invocation plan = Invocation.of(Stream.concat(
                        Stream.of(
                                "contacts",
                                "plan",
                                "--json",
                                "--start",
                                START,
                                "--config",
                                config,
                                "--algorithm",
                                "two-phase"),
                        contacts.write(folder))
                .toArray());
        TransferSchedule schedule = AvroJson.fromJson(plan.json(), TransferSchedule.class);

        contacts.assertFeasible(schedule, START);
        assertThat(contacts.accountsForAll(schedule)).isTrue();
        assertThat(schedule.getHeader().getAlgorithm()).isEqualTo("two-phase");
        assertThat(schedule.getTransfers().get(0).getStart()).isEqualTo(START);
    }

    @Test
    void theExampleSaysWhatGotNoSlotAndWhy() {
        assertThat(Invocation.of("contacts", "plan", PASSES, "--deliveries", "../examples/deliveries.csv")
                        .out())
                .contains("in 6 windows", "orbit-table.bin>11", "no-window", "too-large");
    }

    @Test
    void aContactPlanAloneNeedsOnlyASize() {
        assertThat(Invocation.of("contacts", "plan", PASSES).err()).contains("--each-client");
        assertThat(Invocation.of("contacts", "plan", PASSES, "--each-client", "100kB")
                        .out())
                .contains("3 transfers in 6 windows; 0 with no slot");
    }

    @Test
    void flagsGiveWhatAnAccessReportLacks() throws IOException {
        Path report = Files.writeString(folder.resolve("access.csv"), """
                "Access","Start Time (LCLG)","Stop Time (LCLG)","Duration (sec)"
                1,3 Jun 2031 11:20:00.000,3 Jun 2031 11:25:00.000,300.000
                """);
        Stream<String> flags = Stream.of(
                "--start=2031-06-03",
                "--each-client=6kB",
                "--station=vardo",
                "--client=cube",
                "--rate=2.4kbps",
                "--zone=Europe/Oslo");
        assertThat(Invocation.of(Stream.concat(Stream.of("contacts", "plan", report), flags)
                                .toArray())
                        .out())
                .containsPattern("2031-06-03T09:20:00Z +20(\\.0+)? s +vardo +\\d +cube");
    }

    @ParameterizedTest
    @CsvSource({"plan", "send"})
    void aStationThatIsNotListedIsRefusedByItsLine(String command) throws IOException {
        Path config = Files.writeString(
                folder.resolve("c.yaml"),
                "kafka: {port: " + Product.freePort() + "}\ndefaults: {contacts: {stations: {1: 1}}}");
        Invocation refused = Invocation.of("contacts", command, PASSES, "--each-client", "1kB", "--config", config);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains("passes.ionrc:6: window.station", "contacts.stations");
    }
}
