package io.roundcast.cli.contacts;

import io.roundcast.cli.config.Flags;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.contacts.ContactPipeline;
import io.roundcast.topology.contacts.ContactSettings;
import io.roundcast.topology.facts.Rehearsal;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code contacts plan}: the service's planner of transfers, on files. */
@Command(
        name = "plan",
        description = "Plans deliveries in the windows of contact plans, with no broker.",
        sortOptions = false)
final class PlanContactsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ContactFiles files;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "The scheduler of transfers (default).")
    private @Nullable String algorithm;

    @Option(names = "--json", description = "Print the schedule as the transfers topic holds it.")
    private boolean json;

    @Mixin
    private Flags.ConfigFile file;

    @Override
    public Integer call() {
        if (!files.hasPlans() || !files.hasDeliveries()) {
            throw new BadInputException(
                    "name a contact plan, and what to deliver: --deliveries FILE, or a size as in --each-client 100kB");
        }
        Area area = file.read(flags -> Flags.add(flags, "area.contacts.algorithm", "--algorithm", algorithm))
                .area(files.areaName());
        Instant start = files.start();
        // Planning ahead by the notice lets the first transfer begin at the start.
        Instant now = start.minus(ContactSettings.of(area).notice());
        Rehearsal rehearsal = new Rehearsal(new ContactPipeline(), area);
        files.read(start, now, spec.commandLine().getErr()).addTo(rehearsal, now);
        rehearsal.review(now);
        TransferSchedule schedule = rehearsal
                .plan(Topic.TRANSFERS)
                .orElseThrow(() -> new BadInputException("the files hold no window and no delivery; add some"));
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(AvroJson.toJson(schedule));
        } else {
            TransferTable.print(schedule, start, out);
        }
        return 0;
    }
}
