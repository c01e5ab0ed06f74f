package io.roundcast.connectors.usage;

import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.LineNumbers;
import io.roundcast.connectors.csv.TextFile;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives each sample of a series a time of its own, since admission keeps only one for a task, resource and time. Rows
 * share a time when clocks go back, when a spreadsheet drops the seconds, or when they are of different tasks.
 */
final class SampleTimes {
    private static final int MAX_SHIFT_MILLIS = 1_000;

    /** The samples of one resource that one task has under one name. */
    record Series(String task, String resource, String name) {}

    private record Taken(CsvTable.Row row, double amount) {}

    private final List<Integer> unusedColumns;
    private final ZoneId zone;
    private final Map<Series, Map<Instant, Taken>> taken = new HashMap<>();
    private final LineNumbers repeated = new LineNumbers();
    private final LineNumbers shifted = new LineNumbers();

    SampleTimes(UsageLayout layout, ZoneId zone) {
        this.unusedColumns = layout.unused();
        this.zone = zone;
    }

    /** Empty for the repeat of an earlier sample. */
    Optional<Instant> assign(Series series, CsvTable.Row row, Field timeCell, Instant written, double amount) {
        Map<Instant, Taken> times = taken.computeIfAbsent(series, unused -> new HashMap<>());
        Instant time = written;
        Taken first = times.get(time);
        if (first != null) {
            requireOneTask(first.row, row);
            if (timeCell.isLocalTime()) {
                time = time.atZone(zone).withLaterOffsetAtOverlap().toInstant();
            }
        }
        for (int shift = 0; shift < MAX_SHIFT_MILLIS; shift++) {
            Taken earlier = times.putIfAbsent(time.plusMillis(shift), new Taken(row, amount));
            if (earlier == null) {
                if (shift > 0) {
                    shifted.add(row.place().line());
                }
                return Optional.of(time.plusMillis(shift));
            } else if (earlier.amount == amount) {
                repeated.add(row.place().line());
                return Optional.empty();
            }
        }
        throw timeCell.refuse("over " + MAX_SHIFT_MILLIS + " rows share this time; give each its own");
    }

    void noteChanges(TextFile file) {
        String remedy = "; if clocks went back, give --zone, and if the rows are of several tasks, --task-column";
        repeated.note(file, "the time and value of an earlier row, counted once" + remedy);
        shifted.note(file, "the time of an earlier row with another value, kept as a further sample" + remedy);
    }

    /** Two rows with one time and different words in a column, such as a host's name, are not of one task. */
    private void requireOneTask(CsvTable.Row first, CsvTable.Row second) {
        for (int position : unusedColumns) {
            Field one = first.get(position);
            Field other = second.get(position);
            if (one.isWord() && other.isWord() && !one.text().equals(other.text())) {
                throw other.refuse("lines " + first.place().line() + " and "
                        + second.place().line()
                        + " share a time, and differ in this column; if it names tasks, give --task-column '"
                        + other.name() + "', or else remove it");
            }
        }
    }
}
