package io.roundcast.connectors.usage;

import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.DateOrder;
import io.roundcast.connectors.csv.DecimalMark;
import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.LineNumbers;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.csv.TimeColumn;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Usage samples as CSV. Each row becomes a sample, is refused, or is named in a note. */
public final class UsageTable {
    private record Moment(String task, Instant time) {}

    private final UsageLayout layout;
    private final DateOrder order;
    private final ZoneId zone;
    private final String onlyTask;
    private final SampleTimes times;
    private final UsageCells cells = new UsageCells();
    private final LineNumbers otherSeries = new LineNumbers();
    private final Map<Moment, Placed<Sample>> samples = new LinkedHashMap<>();
    private final Map<String, Double> profits = new HashMap<>();

    private UsageTable(CsvTable table, UsageOptions options) {
        layout = new UsageLayout(table, options);
        order = DateOrder.of(table, layout.timePosition());
        // A unit in this heading is not believed: published traces say milliseconds over values in seconds.
        zone = TimeColumn.zoneIn(table.headings().get(layout.timePosition()))
                .or(options::zone)
                .orElse(ZoneOffset.UTC);
        onlyTask = options.task().orElseGet(() -> stemOf(table.file().name()));
        times = new SampleTimes(layout, zone);
    }

    /** Reads a file whose layout, zone and decimal mark need no option. */
    public static UsageTable read(
            TextFile file, Optional<String> task, List<ResourceColumn> picked, Set<String> resources) {
        return read(
                file,
                new UsageOptions(
                        resources,
                        picked,
                        task,
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        DecimalMark.UNKNOWN));
    }

    public static UsageTable read(TextFile file, UsageOptions options) {
        CsvTable table = CsvTable.find(file, UsageLayout::isTime)
                .orElseThrow(() -> file.whole().refuse("no header found; start with a line such as time,task,link"));
        table.setDecimalMark(options.decimalMark());
        UsageTable usage = new UsageTable(table, options);
        table.rows().forEach(usage::add);
        if (usage.samples.isEmpty()) {
            throw table.header().refuse("no sample follows the header; add rows with a time and a resource's usage");
        }
        if (options.picked().isEmpty()) {
            table.noteUnused(usage.layout.unused());
        }
        usage.otherSeries.note(file, "passed over, of a series that is no resource; --column picks series by name");
        usage.cells.noteChanges(file);
        usage.times.noteChanges(file);
        return usage;
    }

    public List<Placed<Sample>> samples() {
        return List.copyOf(samples.values());
    }

    /** Of the tasks for which the file gives one. */
    public Map<String, Double> profits() {
        return Map.copyOf(profits);
    }

    /** Columns that are picked for one resource add up, and so do series. */
    private void add(CsvTable.Row row) {
        Field timeCell = order.yearFirst(row.get(layout.timePosition()));
        Instant written = timeCell.time(zone);
        String rowTask = layout.taskOf(row).orElse(onlyTask);
        String rowSeries = layout.seriesOf(row);
        List<UsageLayout.Source> sources = layout.sources().stream()
                .filter(source -> source.series().map(rowSeries::equals).orElse(true))
                .toList();
        if (sources.isEmpty()) {
            otherSeries.add(row.place().line());
        }
        Map<SampleTimes.Series, Double> amounts = new LinkedHashMap<>();
        for (UsageLayout.Source source : sources) {
            String task = source.task().orElse(rowTask);
            row.get(UsageLayout.PROFIT).optional().ifPresent(profit -> profits.put(task, profit.positive()));
            SampleTimes.Series series = new SampleTimes.Series(
                    task, source.resource(), source.series().orElse(""));
            cells.amount(row.get(source.position()), source)
                    .ifPresent(amount -> amounts.merge(series, amount, Double::sum));
        }
        amounts.forEach((series, amount) ->
                times.assign(series, row, timeCell, written, amount).ifPresent(time -> add(row, series, time, amount)));
    }

    private void add(CsvTable.Row row, SampleTimes.Series series, Instant time, double amount) {
        Placed<Sample> sample = samples.computeIfAbsent(
                new Moment(series.task(), time),
                unused -> new Placed<>(row.place(), new Sample(time, series.task(), new TreeMap<>())));
        if (Double.isInfinite(sample.value().usage().merge(series.resource(), amount, Double::sum))) {
            throw row.place().refuse(series.resource() + ": expected a number that stays finite when it is scaled");
        }
    }

    private static String stemOf(String path) {
        return path.replaceFirst("^.*[/\\\\]", "").replaceFirst("(?i)(?<=.)(\\.(csv|tsv|txt))?(\\.gz)?$", "");
    }
}
