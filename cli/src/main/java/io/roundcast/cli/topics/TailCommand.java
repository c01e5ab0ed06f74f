package io.roundcast.cli.topics;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.service.Clusters;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.schemas.plans.PlanReader;
import io.roundcast.schemas.topics.TopicReader;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tail}: a topic as JSON lines. */
@Command(
        name = "tail",
        description = "Prints a topic as JSON lines, then follows it. Of a plan topic it prints whole plans only, "
                + "starting with the current ones.",
        sortOptions = false)
public final class TailCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(200);

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "TOPIC",
            description = "Such as cycles, transfers, admissions, placements, areas or dead-letters.")
    private String name = "";

    @Option(names = "--once", description = "Print what is there now, and exit.")
    private boolean once;

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() {
        Configuration configuration = file.read(servers);
        Topic<?> topic = TopicNames.find(name, configuration.kafka().topicPrefix(), Topic.all());
        Cluster cluster = Clusters.reach(configuration);
        if (topic.kind() == Topic.Kind.PLANS) {
            printPlans(cluster, topic);
        } else {
            printRecords(cluster, topic);
        }
        return 0;
    }

    private <T extends SpecificRecord> void printPlans(Cluster cluster, Topic<T> topic) {
        try (PlanReader<T> reader = new PlanReader<>(cluster, topic)) {
            do {
                reader.poll(POLL).forEach(this::print);
            } while (goesOn(reader.caughtUp()));
        }
    }

    private <T extends SpecificRecord> void printRecords(Cluster cluster, Topic<T> topic) {
        try (TopicReader<T> reader = new TopicReader<>(cluster, topic)) {
            do {
                reader.poll(POLL).forEach(entry -> printEntry(cluster.nameOf(topic), entry));
            } while (goesOn(reader.caughtUp()));
        }
    }

    private void printEntry(String topic, TopicReader.Entry<? extends SpecificRecord> entry) {
        SpecificRecord value = entry.value();
        if (value != null) {
            print(value);
        } else if (entry.fault() != null) {
            spec.commandLine()
                    .getErr()
                    .printf("%s/%d:%d: %s%n", topic, entry.partition(), entry.offset(), entry.fault());
        }
    }

    private void print(SpecificRecord value) {
        spec.commandLine().getOut().println(AvroJson.toJson(value));
    }

    /** Flushes, and finds out whether anyone still reads. */
    private boolean goesOn(boolean caughtUp) {
        return !spec.commandLine().getOut().checkError() && !(once && caughtUp);
    }
}
