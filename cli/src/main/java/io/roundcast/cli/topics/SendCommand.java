package io.roundcast.cli.topics;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.service.Clusters;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code send}: JSON lines to an input topic. */
@Command(
        name = "send",
        description = "Publishes JSON lines as Avro. A bad line is reported, the rest are sent, and the status is 2.",
        sortOptions = false)
public final class SendCommand implements Callable<Integer> {
    private static final List<Topic<?>> INPUTS = List.of(
            Topic.REQUESTS, Topic.CONTACTS, Topic.DEMANDS, Topic.CACHES, Topic.INTERESTS, Topic.DEVICES, Topic.SENSORS);
    private static final String STANDARD_INPUT = "-";

    private final ObjectMapper json = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private long refused;

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "TOPIC",
            description = "An input topic: requests, contacts, demands, caches, interests, devices or sensors.")
    private String name = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The lines (standard input).")
    private String source = STANDARD_INPUT;

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = file.read(servers);
        Topic<?> topic = TopicNames.find(name, configuration.kafka().topicPrefix(), INPUTS);
        try (InputStream in = open()) {
            send(Clusters.reach(configuration), topic, new LineReader(in));
        }
        return refused == 0 ? 0 : 2;
    }

    private InputStream open() throws IOException {
        if (source.equals(STANDARD_INPUT)) {
            return System.in;
        }
        if (!Files.isReadable(Path.of(source)) || Files.isDirectory(Path.of(source))) {
            throw new BadInputException(source + ": no such file, or it cannot be read; name a file of JSON lines");
        }
        return Files.newInputStream(Path.of(source));
    }

    private <T extends SpecificRecord> void send(Cluster cluster, Topic<T> topic, LineReader lines) throws IOException {
        EventProducer<T> producer = new EventProducer<>(cluster, topic);
        try (producer) {
            while (!producer.hasFailed() && (lines.next() || lines.takeUnfinished())) {
                try {
                    JsonNode event = parse(lines);
                    if (!event.isMissingNode()) {
                        producer.send(AvroJson.fromJson(event, topic.type()));
                    }
                } catch (BadInputException bad) {
                    refused++;
                    spec.commandLine()
                            .getErr()
                            .printf("%s:%d: %s%n", LogFiles.displayName(source), lines.number(), bad.getMessage());
                }
            }
        } finally {
            if (producer.sent() + refused > 0) {
                spec.commandLine()
                        .getErr()
                        .printf(
                                "Sent %s; refused %s.%n",
                                Figures.count(producer.sent(), "record"), Figures.count(refused, "line"));
            }
        }
    }

    private JsonNode parse(LineReader lines) throws IOException {
        if (lines.isTooLong()) {
            throw new BadInputException("the line is over 64 KiB; write one event on each line");
        }
        try {
            return json.readTree(lines.buffer(), lines.start(), lines.end() - lines.start());
        } catch (JsonProcessingException bad) {
            throw new BadInputException("not JSON; write one whole JSON object on each line", bad);
        }
    }
}
