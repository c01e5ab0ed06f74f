package io.roundcast.cli.usage;

import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.ZoneFlag;
import io.roundcast.cli.topics.EventBatch;
import io.roundcast.connectors.csv.DecimalMark;
import io.roundcast.connectors.csv.Place;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.usage.ResourceColumn;
import io.roundcast.connectors.usage.Sample;
import io.roundcast.connectors.usage.UsageOptions;
import io.roundcast.connectors.usage.UsageTable;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.DemandEvent;
import io.roundcast.schemas.avro.TaskDeclaration;
import io.roundcast.topology.admission.AdmissionSettings;
import io.roundcast.topology.carousel.Area;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and flags that both {@code usage} commands turn into events. */
final class UsageFiles {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "CSV of samples, or - for standard input.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "RESOURCE=HEADING[*FACTOR]",
            description =
                    "Read a resource from this column or series, scaled to its unit; may be repeated (every column).")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--task",
            paramLabel = "NAME",
            description = "The task, where no column names it (the file's name).")
    private @Nullable String task;

    @Option(
            names = "--task-column",
            paramLabel = "HEADING",
            description = "The column that names tasks (task or series).")
    private @Nullable String taskColumn;

    @Option(
            names = "--each-column",
            paramLabel = "RESOURCE",
            description = "Read each column as one task's usage of this resource.")
    private @Nullable String eachColumn;

    @Mixin
    private ZoneFlag zone;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "How to read numbers such as 1,500 and 1.500 (as the other numbers show).")
    private @Nullable String decimalMark;

    @Option(names = "--profit", paramLabel = "N", description = "A task's worth, where no column gives it (1).")
    private double profit = 1;

    @Option(names = "--area", paramLabel = "NAME", description = "The area (default).")
    private String areaName = Area.DEFAULT_NAME;

    String areaName() {
        return areaName;
    }

    /** The samples, oldest first, then the declarations: a task is not judged before its samples have arrived. */
    EventBatch<DemandEvent> read(Area area, Instant now, PrintWriter err) {
        if (!Double.isFinite(profit) || profit <= 0) {
            throw new BadInputException("--profit: expected a finite number above 0, found " + profit);
        }
        AdmissionSettings settings = AdmissionSettings.of(area);
        UsageOptions options = options(settings.resources().keySet());
        List<Placed<Sample>> samples = new ArrayList<>();
        Map<String, Double> profits = new HashMap<>();
        for (String source : files) {
            UsageTable table = UsageTable.read(TextFile.read(source, err::println), options);
            samples.addAll(table.samples());
            profits.putAll(table.profits());
        }
        samples.sort(Comparator.comparing(sample -> sample.value().time()));
        UncountedSamples.note(samples, settings.samples(), err::println);
        return new EventBatch<>(Topic.DEMANDS, events(samples, profits, now));
    }

    private UsageOptions options(Set<String> resources) {
        List<ResourceColumn> picked = columns.stream()
                .map(column -> Flags.value("--column", column, ResourceColumn::parse))
                .toList();
        picked.forEach(column -> requireResource("--column", column.resource(), resources));
        if (eachColumn != null) {
            requireResource("--each-column", eachColumn, resources);
            if (!picked.isEmpty() || task != null || taskColumn != null) {
                throw new BadInputException(
                        "--each-column: the headings then name the tasks; leave out --column, --task and --task-column");
            }
        }
        return new UsageOptions(
                resources,
                picked,
                Optional.ofNullable(task),
                Optional.ofNullable(taskColumn),
                Optional.ofNullable(eachColumn),
                zone.value(),
                decimalMark == null ? DecimalMark.UNKNOWN : markNamed(decimalMark));
    }

    private static DecimalMark markNamed(String name) {
        return switch (name) {
            case "point", "." -> DecimalMark.POINT;
            case "comma", "," -> DecimalMark.COMMA;
            default -> throw new BadInputException("--decimal-mark: expected point or comma, found '" + name + "'");
        };
    }

    private static void requireResource(String flag, String resource, Set<String> resources) {
        if (!resources.contains(resource)) {
            throw new BadInputException(flag + ": there is no resource '" + resource + "'; use "
                    + String.join(" or ", resources) + ", or give it a capacity: under 'admission.resources' in the "
                    + "file given to --config, or with --capacity in 'usage plan'");
        }
    }

    private List<Placed<DemandEvent>> events(List<Placed<Sample>> samples, Map<String, Double> profits, Instant now) {
        List<Placed<DemandEvent>> events = new ArrayList<>();
        Map<String, Place> tasks = new TreeMap<>();
        for (Placed<Sample> placed : samples) {
            tasks.putIfAbsent(placed.value().task(), placed.place());
            events.add(placed.map(sample ->
                    event(sample.task(), sample.time()).setUsage(sample.usage()).build()));
        }
        tasks.forEach((name, place) -> {
            TaskDeclaration declaration = TaskDeclaration.newBuilder()
                    .setProfit(profits.getOrDefault(name, profit))
                    .build();
            events.add(
                    new Placed<>(place, event(name, now).setDeclare(declaration).build()));
        });
        return events;
    }

    private DemandEvent.Builder event(String name, Instant time) {
        return DemandEvent.newBuilder().setTime(time).setArea(areaName).setTask(name);
    }
}
