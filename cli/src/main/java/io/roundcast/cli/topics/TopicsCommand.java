package io.roundcast.cli.topics;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.KafkaSettings;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.topics.TopicSpec;
import io.roundcast.topology.carousel.Area;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code topics}: what a cluster's administrator has to set up. */
@Command(
        name = "topics",
        description = "Prints the topics and the least ACLs that a configuration needs. It does not contact Kafka.",
        sortOptions = false)
public final class TopicsCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "COMMAND",
            description = "What the user will run: run, ship, transmit, send or tail (run).")
    private List<String> commands = new ArrayList<>();

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "A log that run or ship is given: a file, or kafka:TOPIC.")
    private List<String> logs = new ArrayList<>();

    @Option(
            names = "--topic",
            paramLabel = "TOPIC",
            description = "A topic that send or tail is given (all they take).")
    private List<String> topicNames = new ArrayList<>();

    @Option(
            names = "--no-tuning",
            description = "Only the needed settings, for a cluster whose policy forbids the others.")
    private boolean withoutTuning;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--commands", description = "Print command lines for kafka-topics and kafka-acls.")
    private boolean commandLines;

    @Option(names = "--principal", paramLabel = "TYPE:NAME", description = "Whom those lines allow (User:roundcast).")
    private String principal = "User:roundcast";

    @Option(
            names = "--command-config",
            paramLabel = "FILE",
            description = "The administrator's properties, for those lines.")
    private @Nullable String commandConfig;

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() {
        if (json && commandLines) {
            throw new BadInputException("--json and --commands are two forms of the output; give one");
        }
        if (!principal.matches("\\w+:\\P{Cc}+")) {
            throw new BadInputException("--principal: expected a type and a name, such as User:roundcast");
        }
        Configuration configuration = configuration();
        Requirements requirements = requirementsOf(configuration);
        RequirementsReport report = new RequirementsReport(
                requirements.topics().stream().map(this::asPrinted).toList(), requirements.acls());
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            report.printJson(out);
        } else if (commandLines) {
            report.printCommands(connection(configuration.kafka()), principal, out);
        } else {
            report.printTables(out);
        }
        return 0;
    }

    private Configuration configuration() {
        Configuration read = file.read(servers);
        return logs.isEmpty()
                ? read
                : read.withLogs(logs.stream()
                        .map(log -> new LogSource(log, Area.DEFAULT_NAME))
                        .toList());
    }

    private Requirements requirementsOf(Configuration configuration) {
        Requirements requirements = new Requirements(configuration);
        String prefix = configuration.kafka().topicPrefix();
        for (String command : commands.isEmpty() ? List.of("run") : commands) {
            switch (command) {
                case "run" -> requirements.addRun();
                case "ship" -> requirements.addShip();
                case "transmit" -> requirements.addTransmit();
                case "send" -> requirements.addSend(namedAmong(SendCommand.INPUTS, prefix));
                case "tail" -> requirements.addTail(namedAmong(Topic.all(), prefix));
                default ->
                    throw new BadInputException("'" + command
                            + "' is not a command that uses Kafka; name run, ship, transmit, send or tail");
            }
        }
        return requirements;
    }

    private List<Topic<?>> namedAmong(List<Topic<?>> topics, String prefix) {
        return topicNames.isEmpty()
                ? topics
                : topicNames.stream()
                        .<Topic<?>>map(name -> TopicNames.find(name, prefix, topics))
                        .toList();
    }

    private TopicSpec asPrinted(TopicSpec topic) {
        return withoutTuning
                ? new TopicSpec(topic.name(), topic.partitions(), topic.replicationFactor(), topic.needed(), Map.of())
                : topic;
    }

    private List<String> connection(KafkaSettings kafka) {
        List<String> flags = new ArrayList<>(List.of(
                "--bootstrap-server",
                kafka.bootstrapServers().orElse(kafka.embedded().address())));
        if (commandConfig != null) {
            flags.addAll(List.of("--command-config", commandConfig));
        }
        return flags;
    }
}
