package io.roundcast.cli.contacts;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.config.Flags;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.topics.EventBatch;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.topology.contacts.ContactPipeline;
import io.roundcast.topology.facts.Rehearsal;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code contacts send}: contact plans and deliveries as events. */
@Command(
        name = "send",
        description = "Publishes contact plans and deliveries on the contacts topic. Bad input sends nothing.",
        sortOptions = false)
final class SendContactsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ContactFiles files;

    @Mixin
    private Flags.ConfigFile file;

    @Mixin
    private Flags.Servers servers;

    @Override
    public Integer call() {
        if (!files.hasPlans() && !files.hasDeliveries()) {
            throw new BadInputException("name a contact plan, or --deliveries FILE, or both");
        }
        PrintWriter err = spec.commandLine().getErr();
        Configuration configuration = file.read(servers);
        Rehearsal rehearsal = new Rehearsal(new ContactPipeline(), configuration.area(files.areaName()));
        Instant start = files.start();
        Instant now = Instant.now();
        EventBatch<ContactEvent> batch = files.read(start, now, err);
        batch.addTo(rehearsal, now);
        batch.send(configuration);
        err.printf(
                "Sent events. Windows: %s; cancelled windows: %s; deliveries: %s.%n",
                count(batch, event -> event.getWindow() != null),
                count(batch, event -> event.getCancelWindow() != null),
                count(batch, event -> event.getDelivery() != null));
        err.printf("Times count from %1$s. To repeat or revise these files, pass --start %1$s%n", start);
        return 0;
    }

    private static String count(EventBatch<ContactEvent> batch, Predicate<ContactEvent> kind) {
        return Figures.count(batch.events().stream()
                .filter(event -> kind.test(event.value()))
                .count());
    }
}
