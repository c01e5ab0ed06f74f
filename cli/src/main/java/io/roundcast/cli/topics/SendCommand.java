package io.roundcast.cli.topics;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.service.Clusters;
import io.roundcast.connectors.text.InputFile;
import io.roundcast.connectors.text.JsonLines;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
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
    static final List<Topic<?>> INPUTS = List.of(
            Topic.REQUESTS, Topic.CONTACTS, Topic.DEMANDS, Topic.CACHES, Topic.INTERESTS, Topic.DEVICES, Topic.SENSORS);

    private long refused;

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "TOPIC",
            description = "An input topic: requests, contacts, demands, caches, interests, devices or sensors.")
    private String name = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The lines (standard input).")
    private String source = "-";

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = file.read(servers);
        Topic<?> topic = TopicNames.find(name, configuration.kafka().topicPrefix(), INPUTS);
        try (JsonLines lines =
                new JsonLines(new InputFile(source), spec.commandLine().getErr()::println)) {
            send(Clusters.reach(configuration), topic, lines);
        }
        return refused == 0 ? 0 : 2;
    }

    private <T extends SpecificRecord> void send(Cluster cluster, Topic<T> topic, JsonLines lines) throws IOException {
        EventProducer<T> producer = new EventProducer<>(cluster, topic);
        try (producer) {
            while (!producer.hasFailed() && lines.next()) {
                try {
                    producer.send(AvroJson.fromJson(lines.value(), topic.type()));
                } catch (BadInputException bad) {
                    refused++;
                    spec.commandLine()
                            .getErr()
                            .printf("%s:%d: %s%n", new InputFile(source).name(), lines.number(), bad.getMessage());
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
}
