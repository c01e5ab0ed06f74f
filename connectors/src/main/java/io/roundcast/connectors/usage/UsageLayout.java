package io.roundcast.connectors.usage;

import io.roundcast.connectors.csv.Column;
import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which cells of a table hold whose usage of what. A column is a resource, or on request a task. In a table with a row
 * for each series and time, a series is a task, unless the series are named after resources or are picked by name.
 */
final class UsageLayout {
    static final Column PROFIT = Column.named("profit");

    private static final Column TIME = Column.named("time", "timestamp", "date", "dateTime");
    private static final Column TASK = Column.named("task");
    private static final Column SERIES = Column.named("series", "metric");
    private static final Column VALUE = Column.named("value");

    /**
     * Cells that hold usage.
     *
     * @param unit that of numbers which have none of their own
     * @param task empty where the row or the file names it
     * @param series the only one whose rows are read
     */
    record Source(
            int position,
            String resource,
            double factor,
            Optional<Unit> unit,
            Optional<String> task,
            Optional<String> series) {}

    private final CsvTable table;
    private final UsageOptions options;
    private final int timePosition;
    private final List<String> seriesNames;
    private final List<Source> sources = new ArrayList<>();
    private final Set<Integer> used = new HashSet<>();
    private int taskPosition;

    UsageLayout(CsvTable table, UsageOptions options) {
        this.table = table;
        this.options = options;
        List<Integer> times = positions().stream()
                .filter(position -> isTime(heading(position)))
                .toList();
        if (times.size() > 1) {
            throw table.header().refuse(heading(times.get(1)) + ": a second column of times; put date and time in one");
        }
        timePosition = times.get(0);
        taskPosition = options.taskColumn()
                .map(heading -> ResourceColumn.indexOf(heading, table.headings(), table.header()))
                .orElseGet(() -> table.positionOf(TASK));
        if (options.task().isPresent() && taskPosition >= 0) {
            throw table.header().refuse(heading(taskPosition) + ": the file names its own tasks; leave out --task");
        }
        seriesNames = table.rows().stream()
                .map(row -> row.get(SERIES).text())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        used.addAll(List.of(timePosition, taskPosition, table.positionOf(PROFIT)));
        findSources();
        sources.forEach(source -> used.add(source.position));
    }

    static boolean isTime(String heading) {
        return TIME.matches(heading);
    }

    int timePosition() {
        return timePosition;
    }

    List<Source> sources() {
        return sources;
    }

    /** Empty where no column names tasks. */
    Optional<String> taskOf(CsvTable.Row row) {
        return taskPosition < 0
                ? Optional.empty()
                : Optional.of(row.get(taskPosition).required());
    }

    String seriesOf(CsvTable.Row row) {
        return row.get(SERIES).text();
    }

    /** The columns that are not read. */
    List<Integer> unused() {
        return positions().stream().filter(position -> !used.contains(position)).toList();
    }

    private void findSources() {
        if (seriesAreResources()) {
            used.add(table.positionOf(SERIES));
            addSeries();
            return;
        }
        if (taskPosition < 0 && table.has(SERIES)) {
            used.add(table.positionOf(SERIES));
            if (options.task().isEmpty()) {
                taskPosition = table.positionOf(SERIES);
            } else if (seriesNames.size() > 1) {
                throw table.header().refuse("each series is a task; leave out --task, or pick series with --column");
            }
        }
        if (options.eachColumn().isPresent()) {
            addTaskColumns(options.eachColumn().get());
        } else if (options.picked().isEmpty()) {
            addResourceColumns();
        } else {
            options.picked().forEach(this::addPicked);
        }
    }

    private boolean seriesAreResources() {
        if (!table.has(VALUE) || seriesNames.isEmpty() || taskPosition == table.positionOf(SERIES)) {
            return false;
        }
        return options.picked().isEmpty()
                ? seriesNames.stream().anyMatch(name -> resourceOf(name).isPresent())
                : options.picked().stream().noneMatch(pick -> VALUE.matches(pick.heading()))
                        && options.picked().stream().allMatch(pick -> pick.isAmong(seriesNames));
    }

    private void addSeries() {
        int position = table.positionOf(VALUE);
        for (ResourceColumn pick : options.picked()) {
            String name = seriesNames.get(ResourceColumn.indexOf(pick.heading(), seriesNames, table.header()));
            sources.add(new Source(
                    position, pick.resource(), pick.factor(), Optional.empty(), Optional.empty(), Optional.of(name)));
        }
        if (options.picked().isEmpty()) {
            for (String name : seriesNames) {
                resourceOf(name)
                        .ifPresent(resource -> addNamed(
                                new Source(position, resource, 1, unitIn(name), Optional.empty(), Optional.of(name)),
                                name));
            }
        }
    }

    private void addTaskColumns(String resource) {
        if (taskPosition >= 0) {
            throw table.header()
                    .refuse(heading(taskPosition) + ": this column names the tasks; leave out --each-column");
        }
        Set<String> tasks = new HashSet<>();
        for (int position : unused()) {
            String task = heading(position);
            if (!tasks.add(task)) {
                throw table.header().refuse(task + ": a second column for this task; give each a name of its own");
            }
            sources.add(new Source(position, resource, 1, unitIn(task), Optional.of(task), Optional.empty()));
        }
    }

    private void addResourceColumns() {
        List<Integer> others = unused();
        for (int position : others) {
            resourceOf(heading(position)).ifPresent(resource -> addColumn(position, resource));
        }
        if (sources.isEmpty() && table.has(VALUE) && options.resources().size() == 1) {
            addColumn(table.positionOf(VALUE), options.resources().iterator().next());
        }
        if (sources.isEmpty() && !others.isEmpty()) {
            String heading = table.has(VALUE) ? table.headingOf(VALUE) : heading(others.get(0));
            throw table.header()
                    .refuse(heading + ": the column is not a resource (" + String.join(", ", options.resources())
                            + "); give it a capacity, pick columns with --column 'RESOURCE=" + heading
                            + "', or read each as a task with --each-column RESOURCE");
        }
    }

    private void addColumn(int position, String resource) {
        String heading = heading(position);
        addNamed(new Source(position, resource, 1, unitIn(heading), Optional.empty(), Optional.empty()), heading);
    }

    private void addNamed(Source source, String name) {
        if (sources.stream().anyMatch(other -> other.resource.equals(source.resource))) {
            throw table.header()
                    .refuse(name + ": a second column or series for " + source.resource
                            + "; pick one with --column, or both to add them up");
        }
        if (source.unit.isEmpty() && !Column.bracketed(name).isEmpty()) {
            table.file().note(name + ": the numbers were taken to be in the unit of the capacity");
        }
        sources.add(source);
    }

    /** The factor alone scales a picked column, whatever its heading says. */
    private void addPicked(ResourceColumn pick) {
        int position = ResourceColumn.indexOf(pick.heading(), table.headings(), table.header());
        unitIn(heading(position))
                .filter(unit -> unit.scale() != 1 && pick.factor() == 1)
                .ifPresent(unit -> table.file()
                        .note(heading(position) + ": the numbers were not scaled; for "
                                + unit.kind().base() + ", give --column a factor (" + unit.conversion() + ")"));
        sources.add(new Source(
                position, pick.resource(), pick.factor(), Optional.empty(), Optional.empty(), Optional.empty()));
    }

    private Optional<String> resourceOf(String name) {
        if (options.resources().contains(name)) {
            return Optional.of(name);
        }
        return options.resources().stream()
                .sorted()
                .filter(resource -> Column.named(resource).matches(name))
                .findFirst();
    }

    private static Optional<Unit> unitIn(String heading) {
        return Unit.of(Column.bracketed(heading));
    }

    private List<Integer> positions() {
        return IntStream.range(0, table.headings().size())
                .filter(position -> !heading(position).isEmpty())
                .boxed()
                .toList();
    }

    private String heading(int position) {
        return table.headings().get(position);
    }
}
