package io.roundcast.cli.usage;

import io.roundcast.cli.config.Flags;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.topology.admission.AdmissionPipeline;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Rehearsal;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code usage plan}: the service's admission, on files. */
@Command(
        name = "plan",
        description = "Decides which of the sampled tasks may run together, with no broker.",
        sortOptions = false)
final class PlanUsageCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--capacity",
            paramLabel = "RESOURCE=AMOUNT",
            description = "What the tasks share, such as link=100Mbps,cpu=6000 (link, at the area's bitrate).")
    private List<String> capacities = new ArrayList<>();

    @Option(names = "--overflow", paramLabel = "P", description = "How often a resource may pass its capacity (0.01).")
    private @Nullable String overflow;

    @Mixin
    private UsageFiles files;

    @Option(names = "--json", description = "Print the decisions as the admissions topic holds them.")
    private boolean json;

    @Mixin
    private Flags.ConfigFile file;

    @Override
    public Integer call() {
        String resources = capacities.isEmpty() ? null : String.join(",", capacities);
        Area area = file.read(flags -> {
                    Flags.add(flags, "area.admission.resources", "--capacity", resources);
                    Flags.add(flags, "area.admission.overflow", "--overflow", overflow);
                })
                .area(files.areaName());

        Instant now = Instant.now();
        Rehearsal rehearsal = new Rehearsal(new AdmissionPipeline(), area);
        files.read(area, now, spec.commandLine().getErr()).addTo(rehearsal, now);
        rehearsal.review(now);
        AdmissionDecisions decisions = rehearsal.plan(Topic.ADMISSIONS).orElseThrow();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(AvroJson.toJson(decisions));
        } else {
            DecisionTable.print(decisions, out);
        }
        return 0;
    }
}
