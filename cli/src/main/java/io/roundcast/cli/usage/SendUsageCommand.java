package io.roundcast.cli.usage;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.topics.EventBatch;
import io.roundcast.schemas.avro.DemandEvent;
import io.roundcast.topology.admission.AdmissionPipeline;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Rehearsal;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code usage send}: samples, and the tasks that they are of, as events. */
@Command(
        name = "send",
        description = "Publishes samples on the demands topic, then declares their tasks. Bad input sends nothing.",
        sortOptions = false)
final class SendUsageCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private UsageFiles files;

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Configuration configuration = file.read(servers);
        Area area = configuration.area(files.areaName());
        Instant now = Instant.now();
        EventBatch<DemandEvent> batch = files.read(area, now, err);
        batch.addTo(new Rehearsal(new AdmissionPipeline(), area), now);
        batch.send(configuration);
        long tasks = batch.events().stream()
                .filter(event -> event.value().getDeclare() != null)
                .count();
        err.printf(
                "Sent %s, and declared %s.%n",
                Figures.count(batch.events().size() - tasks, "sample"), Figures.count(tasks, "task"));
        return 0;
    }
}
