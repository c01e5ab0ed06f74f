package io.roundcast.perf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.cli.config.Configuration;
import io.roundcast.connectors.contacts.ContactPlan;
import io.roundcast.connectors.contacts.DeliveryTable;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.playout.Playout;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.connectors.text.InputFile;
import io.roundcast.connectors.text.JsonLines;
import io.roundcast.connectors.transmit.PlanFile;
import io.roundcast.connectors.usage.UsageTable;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/** The readers of text files, each from the bytes on, so that gzip and the encodings are fuzzed with them. */
final class FileTargets {
    private static final String PLAN = """
            {"header": {"area": "a", "version": 1, "effectiveAt": 0, "algorithm": "flat", "value": 1},
             "channel": {"bitsPerSecond": 2000000, "packetBytes": 1400, "slotSeconds": 0.006},
             "outlook": {"meanWaitSeconds": 1, "boundSeconds": 1, "flatWaitSeconds": 1, "coverage": 1},
             "objects": [{"name": "/a", "bytes": 9, "packets": 1, "meanGapSlots": 2, "longestGapSlots": 2},
              {"name": "/b", "bytes": 9, "packets": 2, "meanGapSlots": 8, "longestGapSlots": 8, "pinnedGapSlots": 9}],
             "pages": [], "runs": [%s]}
            """;

    private record FileTarget(StandardInput.Reading reading, List<String> exampleFiles, List<String> samples)
            implements Target {
        @Override
        public void read(byte[] input) throws IOException {
            StandardInput.give(input, reading);
        }

        @Override
        public List<byte[]> seeds(Path examples) throws IOException {
            List<byte[]> seeds = new ArrayList<>();
            for (String file : exampleFiles) {
                seeds.add(Files.readString(examples.resolve(file))
                        .lines()
                        .map(line -> line.replaceFirst(" *#.*", ""))
                        .filter(line -> !line.isBlank())
                        .limit(file.endsWith(".yaml") ? Long.MAX_VALUE : 6)
                        .collect(Collectors.joining("\n"))
                        .getBytes(UTF_8));
            }
            samples.forEach(sample -> seeds.add(sample.getBytes(UTF_8)));
            seeds.add(samples.get(0).getBytes(StandardCharsets.UTF_16));
            return seeds;
        }
    }

    private FileTargets() {}

    static Target contactPlans() {
        return new FileTarget(
                file -> new ContactPlan(Instant.EPOCH, true).read(TextFile.read(file, note -> {})),
                List.of("passes.ionrc"),
                List.of(
                        "@ 2030/05/01-12:00:00\na contact +0 +9 1 2 80 0.5\nc contact +0 1 2 90\nd contact * 1 2\n",
                        "{\"contacts\": [{\"source\": 1, \"dest\": \"2\", \"startTime\": 0, \"endTime\": 6.5, "
                                + "\"rateBitsPerSec\": 9e3, \"owlt\": [null]}]}",
                        "id;station;client;from;to;bps\nw;a;b;2030-05-01T12:00:00+02:00;1903867200000;1,5\n"));
    }

    static Target tables() {
        return new FileTarget(
                file -> readTable(TextFile.read(file, note -> {})),
                List.of("deliveries.csv", "usage.csv"),
                List.of(
                        "Loads\n\nTime [s];task;profit;link\n1903867200;\"a\"\"b\";2;1,5\n",
                        "id,client,bytes,weight,notBefore,deadline,curve\nd,c,9,1,+1,+2.5,cliff\n"));
    }

    static Target configuration() {
        return new FileTarget(
                file -> Configuration.read(Path.of(file), Map.of(), Map.of("RATE", "2Mbps")),
                List.of("roundcast.yaml", "village.yaml"),
                List.of("areas:\n  a: &a {bitrate: '${RATE:-1Mbps}'}\n  b: {<<: *a}\nlogs: [{path: x, area: b}]\n"));
    }

    static Target events() {
        return new FileTarget(
                FileTargets::readEvents,
                List.of("devices.jsonl", "interests.jsonl", "mission.jsonl", "sensors.jsonl"),
                List.of("{\"time\": \"2030-05-01T12:00:00Z\", \"target\": \"/\", \"status\": 200, \"bytes\": 9}\n"));
    }

    static Target planFile() {
        return new FileTarget(FileTargets::airPlan, List.of(), List.of(PLAN.formatted("""
                                {"object": 0, "firstPacket": 0, "packets": 1}, {"firstPacket": 0, "packets": 3},
                                {"object": 1, "firstPacket": 0, "packets": 2}"""), PLAN.formatted("""
                                {"object": 0, "firstPacket": 0, "packets": 1, "periodSlots": 4, "offsetSlots": 0},
                                {"object": 1, "firstPacket": 0, "packets": 2, "periodSlots": 8, "offsetSlots": 1}""")));
    }

    private static void readTable(TextFile file) {
        if (file.text().contains("client")) {
            DeliveryTable.read(file, Instant.EPOCH);
        } else {
            UsageTable.read(file, Optional.empty(), List.of(), Set.of("link", "cpu"));
        }
    }

    private static void readEvents(String file) throws IOException {
        try (JsonLines lines = new JsonLines(new InputFile(file), note -> {})) {
            while (lines.next()) {
                Topic.all().forEach(topic -> readEvent(lines, topic.type()));
            }
        }
    }

    /** What is read must be written and read again unchanged, since that is how facts are stored. */
    private static void readEvent(JsonLines line, Class<? extends SpecificRecord> type) {
        JsonNode written;
        try {
            written = AvroJson.toJson(AvroJson.fromJson(line.value(), type));
        } catch (BadInputException declared) {
            return;
        }
        if (!AvroJson.toJson(AvroJson.fromJson(written, type)).equals(written)) {
            throw new AssertionError("the record changes when it is read again: " + written);
        }
    }

    private static void airPlan(String file) {
        Timetable plan = PlanFile.read(Path.of(file), Optional.empty()).plan();
        Playout playout = new Playout(plan, 0);
        for (int turn = 0; turn < 40; turn++) {
            playout.next(100);
            if (turn == 20) {
                playout.switchTo(plan, turn);
            }
        }
    }
}
