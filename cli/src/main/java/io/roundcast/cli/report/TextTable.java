package io.roundcast.cli.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Rows in columns that are as wide as their widest cell. */
public final class TextTable<T> {
    private record Column<T>(String heading, boolean alignedLeft, Function<T, String> cell) {}

    private final List<Column<T>> columns = new ArrayList<>();

    public TextTable<T> text(String heading, Function<T, String> cell) {
        columns.add(new Column<>(heading, true, cell));
        return this;
    }

    public TextTable<T> figure(String heading, Function<T, String> cell) {
        columns.add(new Column<>(heading, false, cell));
        return this;
    }

    /** Prints an empty line and the first rows, and counts the rest. With no rows it prints nothing. */
    public void print(List<T> rows, int mostRows, PrintWriter out) {
        if (rows.isEmpty()) {
            return;
        }
        List<T> shown = rows.subList(0, Math.min(mostRows, rows.size()));
        List<List<String>> padded =
                columns.stream().map(column -> padded(column, shown)).toList();
        out.println();
        for (int line = 0; line <= shown.size(); line++) {
            List<String> cells = new ArrayList<>();
            for (List<String> column : padded) {
                cells.add(column.get(line));
            }
            out.println(String.join("  ", cells).stripTrailing());
        }
        if (shown.size() < rows.size()) {
            out.println("and " + Figures.count(rows.size() - shown.size()) + " more; --json lists all");
        }
    }

    private List<String> padded(Column<T> column, List<T> rows) {
        List<String> cells = new ArrayList<>(List.of(column.heading()));
        rows.forEach(row -> cells.add(column.cell().apply(row).replaceAll("\\p{Cc}", " ")));
        int width = cells.stream().mapToInt(String::length).max().orElseThrow();
        return cells.stream()
                .map(cell -> {
                    String padding = " ".repeat(width - cell.length());
                    return column.alignedLeft() ? cell + padding : padding + cell;
                })
                .toList();
    }
}
