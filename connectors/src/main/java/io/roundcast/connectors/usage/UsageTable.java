package io.roundcast.connectors.usage;

import io.roundcast.connectors.csv.Column;
import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Usage samples as CSV: a time, perhaps a task and its profit, and a column for each resource.
 *
 * @param profits of the tasks for which the file gives one
 */
public record UsageTable(List<Placed<Sample>> samples, Map<String, Double> profits) {
    private static final Column TIME = Column.named("time", "timestamp", "date", "dateTime");
    private static final Column TASK = Column.named("task");
    private static final Column PROFIT = Column.named("profit");
    private static final Pattern UNIT = Pattern.compile("[\\[(].*");

    private record Source(ResourceColumn column, int position) {}

    /**
     * Reads every row.
     *
     * @param task names the task of a file that has no task column; empty for the file's own name
     * @param picked the columns to read; with none, every other column is the resource that its heading names
     * @param resources those that a heading may name
     */
    public static UsageTable read(
            TextFile file, Optional<String> task, List<ResourceColumn> picked, Set<String> resources) {
        CsvTable table = CsvTable.find(file, UsageTable::isTime)
                .orElseThrow(() -> file.whole().refuse("no header found; start with a line such as time,task,link"));
        if (task.isPresent() && table.has(TASK)) {
            throw table.header().refuse("task: the file names its own tasks; leave out --task");
        }
        List<Source> sources = (picked.isEmpty() ? everyColumn(table, resources) : picked)
                .stream()
                        .map(column -> new Source(column, column.positionIn(table)))
                        .toList();
        int timePosition = timePosition(table);
        String onlyTask = task.orElseGet(() -> stemOf(file.name()));
        List<Placed<Sample>> samples = new ArrayList<>();
        Map<String, Double> profits = new HashMap<>();
        for (CsvTable.Row row : table.rows()) {
            Instant time = row.get(timePosition).time();
            String name = table.has(TASK) ? row.get(TASK).required() : onlyTask;
            row.get(PROFIT).optional().ifPresent(profit -> profits.put(name, profit.positive()));
            Map<String, Double> usage = usage(row, sources);
            if (!usage.isEmpty()) {
                samples.add(new Placed<>(row.place(), new Sample(time, name, usage)));
            }
        }
        if (samples.isEmpty()) {
            throw table.header().refuse("no sample follows the header; add rows with a time and a resource's usage");
        }
        return new UsageTable(samples, profits);
    }

    /** The unit in a heading is not believed: published traces say milliseconds over values in seconds. */
    private static boolean isTime(String heading) {
        return TIME.matches(UNIT.matcher(heading).replaceFirst(""));
    }

    private static int timePosition(CsvTable table) {
        List<String> times =
                table.headings().stream().filter(UsageTable::isTime).toList();
        if (times.size() > 1) {
            throw table.header().refuse(times.get(1) + ": a second column of times; put date and time in one");
        }
        return table.headings().indexOf(times.get(0));
    }

    private static List<ResourceColumn> everyColumn(CsvTable table, Set<String> resources) {
        Map<String, ResourceColumn> columns = new LinkedHashMap<>();
        for (String heading : table.headings()) {
            if (heading.isEmpty() || isTime(heading) || TASK.matches(heading) || PROFIT.matches(heading)) {
                continue;
            }
            String resource = resourceOf(heading, resources)
                    .orElseThrow(() -> table.header()
                            .refuse(heading + ": the column is not a resource (" + String.join(", ", resources)
                                    + "); give it a capacity, or pick columns with --column 'RESOURCE=" + heading
                                    + "'"));
            columns.put(resource, new ResourceColumn(resource, heading, 1));
        }
        return List.copyOf(columns.values());
    }

    private static Optional<String> resourceOf(String heading, Set<String> resources) {
        if (resources.contains(heading)) {
            return Optional.of(heading);
        }
        return resources.stream()
                .sorted()
                .filter(resource -> Column.named(resource).matches(heading))
                .findFirst();
    }

    /** An empty cell is no sample. Columns that are picked for one resource add up. */
    private static Map<String, Double> usage(CsvTable.Row row, List<Source> sources) {
        Map<String, Double> usage = new TreeMap<>();
        for (Source source : sources) {
            Field cell = row.get(source.position());
            if (!cell.text().isEmpty()) {
                double amount = cell.amount() * source.column().factor();
                if (Double.isInfinite(usage.merge(source.column().resource(), amount, Double::sum))) {
                    throw cell.expected("a number that stays finite when it is scaled");
                }
            }
        }
        return usage;
    }

    private static String stemOf(String path) {
        return path.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)(?<=.)(\\.(csv|tsv|txt))?(\\.gz)?$", "");
    }
}
