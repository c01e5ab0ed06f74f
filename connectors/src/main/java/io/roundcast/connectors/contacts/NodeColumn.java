package io.roundcast.connectors.contacts;

import io.roundcast.connectors.csv.Column;
import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.LineNumbers;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of stations or clients. Spreadsheets and data frames write node 11 as 11.0, which is undone unless names
 * such as 11.2 stand beside it, or a node is known to be called so.
 */
final class NodeColumn {
    private static final Pattern WHOLE = Pattern.compile("(\\d++)[.,]0{1,2}");
    private static final Pattern DECIMAL = Pattern.compile("\\d++[.,]\\d++");

    private final CsvTable table;
    private final Column column;
    private final Set<String> known;
    private final boolean hasFractions;
    private final LineNumbers shortened = new LineNumbers();

    NodeColumn(CsvTable table, Column column, Set<String> known) {
        this.table = table;
        this.column = column;
        this.known = known;
        hasFractions = table.rows().stream()
                .map(row -> row.get(column).text())
                .anyMatch(name ->
                        DECIMAL.matcher(name).matches() && !WHOLE.matcher(name).matches());
    }

    Field of(CsvTable.Row row) {
        Field field = row.get(column);
        Matcher whole = WHOLE.matcher(field.text());
        if (!whole.matches() || known.contains(field.text()) || (hasFractions && !known.contains(whole.group(1)))) {
            return field;
        }
        shortened.add(row.place().line());
        return new Field(field.place(), field.name(), whole.group(1));
    }

    void noteChanges() {
        shortened.note(
                table.file(), column.name() + ": read as a whole number, without the zero after the decimal mark");
    }
}
