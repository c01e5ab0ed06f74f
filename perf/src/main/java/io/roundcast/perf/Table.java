package io.roundcast.perf;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a Markdown table row by row, so that a long study shows its progress. */
public final class Table {
    private final PrintWriter out;

    public Table(PrintWriter out, String... headings) {
        this.out = out;
        out.println("\n| " + String.join(" | ", headings) + " |");
        out.println("|" + "---|".repeat(headings.length));
    }

    /** Prints a row, with doubles to three decimals. */
    public void row(Object... cells) {
        out.println(Arrays.stream(cells)
                .map(cell ->
                        cell instanceof Double number ? String.format(Locale.ROOT, "%.3f", number) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }
}
