package io.roundcast.connectors.logs;

import io.roundcast.schemas.avro.Request;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns that a CSV or TSV header, or a W3C {@code #Fields} directive, gives the lines below it. */
final class Table {
    private static final String SEPARATORS = "\t,;|";
    private static final char W3C = ' ';
    private static final Set<Attribute> NEEDED_IN_A_ROW =
            EnumSet.of(Attribute.TIME, Attribute.DATE, Attribute.REQUEST_LINE, Attribute.TARGET, Attribute.STATUS);

    private final char separator;
    private final @Nullable FieldName[] columns;
    private final Set<Attribute> attributes = EnumSet.noneOf(Attribute.class);

    /** Exports drop empty values at the end of a row, but a row that ends before this many was cut off. */
    private int fewestCells;

    private Table(List<String> headings, char separator) {
        this.separator = separator;
        columns = new FieldName[headings.size()];
        // IIS Advanced Logging may give the time both in UTC and in a zone that it does not name.
        boolean hasUtc = separator == W3C && headings.contains("date") && headings.contains("time");
        for (int at = 0; at < columns.length; at++) {
            FieldName name = hasUtc && headings.get(at).endsWith("-local") ? null : FieldName.of(headings.get(at));
            columns[at] = name;
            if (name != null && attributes.add(name.attribute()) && NEEDED_IN_A_ROW.contains(name.attribute())) {
                fewestCells = at + 1;
            }
        }
    }

    /** The names that follow {@code #Fields:}. */
    static Table ofFields(String names) throws UnreadableLineException {
        return new Table(Cells.split(names.replace('\t', ' ').strip(), W3C), W3C);
    }

    /**
     * Null for a line that is no header.
     *
     * @throws UnreadableLineException for a header that lacks a time or a target
     */
    static @Nullable Table ofHeader(String line) throws UnreadableLineException {
        Table nearest = null;
        for (int at = 0; at < SEPARATORS.length(); at++) {
            Table table = split(line, SEPARATORS.charAt(at));
            if (table != null && NamedFields.suffice(table.attributes)) {
                return table;
            }
            nearest = table != null && table.attributes.size() > 1 ? table : nearest;
        }
        if (nearest != null) {
            throw nearest.lack();
        }
        return null;
    }

    /**
     * Null for a row of bare separators.
     *
     * @param date the day of the last {@code #Date} directive, or empty
     */
    @Nullable
    Request read(String line, String date, NamedFields fields) throws UnreadableLineException {
        if (!NamedFields.suffice(attributes)) {
            throw lack();
        }
        boolean tabs = separator == W3C && line.indexOf('\t') >= 0;
        List<String> cells = Cells.split(line, tabs ? '\t' : separator);
        if (isEmpty(cells)) {
            return null;
        }
        if (separator == W3C && (cells.size() < columns.length || (!tabs && cells.size() > columns.length))) {
            throw new UnreadableLineException("the line does not have as many fields as the #Fields above it");
        }
        if (cells.size() < fewestCells) {
            throw new UnreadableLineException("the row has fewer values than the header has columns");
        }
        fields.clear();
        for (int at = 0; at < columns.length; at++) {
            FieldName name = columns[at];
            if (name != null) {
                fields.put(name, at < cells.size() ? cells.get(at) : "");
            }
        }
        if (separator == W3C && !attributes.contains(Attribute.DATE)) {
            fields.put(Attribute.DATE, date);
        }
        return fields.toRequest();
    }

    private static @Nullable Table split(String line, char separator) {
        try {
            List<String> cells = line.indexOf(separator) < 0 ? List.of() : Cells.split(line, separator);
            return cells.isEmpty() || cells.stream().anyMatch(Table::isValue) ? null : new Table(cells, separator);
        } catch (UnreadableLineException otherSeparator) {
            return null;
        }
    }

    /** A visitor chooses some of a row's text, and must not be able to make it pass for a header. */
    private static boolean isValue(String cell) {
        return cell.startsWith("/") || (cell.length() > 2 && NumberText.isDigits(cell, 0, 3));
    }

    private static boolean isEmpty(List<String> cells) {
        return cells.get(0).isEmpty() && cells.stream().allMatch(String::isEmpty);
    }

    private UnreadableLineException lack() {
        return new UnreadableLineException(
                NamedFields.hasTime(attributes)
                        ? "the header has no column for the target, such as url, path, request or cs-uri-stem"
                        : "the header has no column for the time, such as time, timestamp or date");
    }
}
