package io.roundcast.connectors.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table under a header. The header shows the separator. A title above it, empty rows, comments, repeats of the header
 * and spaces around values are passed over.
 */
public final class CsvTable {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MOST_TITLE_LINES = 50;
    private static final int MOST_COLUMNS = 20_000;
    private static final Pattern COMMA_FRACTION = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
    private static final Pattern SPACE = Pattern.compile("[\\h\\v\\u200B]");

    private final Place header;
    private final List<String> headings;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Column, Integer> positions = new HashMap<>();
    private boolean decimalComma;

    /** A line that may be the header, and where the text goes on after it. */
    private record Candidate(int line, int endOffset, char separator, List<String> headings) {
        /** Tells a header from a title or from details such as "Date,2030-05-01" above it. */
        long words() {
            return headings.stream()
                    .filter(heading -> !heading.isEmpty() && Character.isLetter(heading.charAt(0)))
                    .count();
        }
    }

    /** One line of values. */
    public final class Row {
        private final Place place;
        private final List<String> cells;

        private Row(Place place, List<String> cells) {
            this.place = place;
            this.cells = cells;
        }

        public Place place() {
            return place;
        }

        /** Its text is empty where the table has no such column. */
        public Field get(Column column) {
            int position = positionOf(column);
            return position < 0 ? new Field(place, column.name(), "") : get(position);
        }

        public Field get(int position) {
            return new Field(
                    place, headings.get(position), position < cells.size() ? cells.get(position) : "", decimalComma);
        }
    }

    private CsvTable(Place header, List<String> headings) {
        this.header = header;
        this.headings = headings;
    }

    /**
     * Reads the table. Of the lines with several headings, one of which is known, the first with the most is its header.
     *
     * @return empty where no line near the top is such a header
     */
    public static Optional<CsvTable> find(TextFile file, Predicate<String> isKnownHeading) {
        file.requireShortLines();
        List<String> top = file.text().lines().limit(MOST_TITLE_LINES).toList();
        Candidate best = null;
        int offset = 0;
        for (int index = 0; index < top.size(); index++) {
            String line = top.get(index);
            offset = Math.min(file.text().length(), offset + line.length() + 1);
            for (char separator : SEPARATORS) {
                Candidate next = new Candidate(index + 1, offset, separator, headingsOf(line, separator));
                if ((best == null || (next.line > best.line && next.words() > best.words()))
                        && next.headings.stream()
                                        .filter(heading -> !heading.isEmpty())
                                        .count()
                                > 1
                        && next.headings.stream().anyMatch(isKnownHeading)) {
                    best = next;
                }
            }
        }
        return Optional.ofNullable(best).map(header -> read(file, header));
    }

    private static CsvTable read(TextFile file, Candidate header) {
        CsvTable table = new CsvTable(file.line(header.line), header.headings);
        if (header.headings.size() > MOST_COLUMNS) {
            throw table.header.refuse("over the limit of " + MOST_COLUMNS + " columns; leave some out");
        }
        table.readRows(file.text().substring(header.endOffset), header.separator);
        return table;
    }

    public Place header() {
        return header;
    }

    /** A heading is empty over a column that holds nothing. */
    public List<String> headings() {
        return headings;
    }

    public List<Row> rows() {
        return rows;
    }

    public boolean has(Column column) {
        return positionOf(column) >= 0;
    }

    /** Refuses a table that lacks a required column, or has one that is in neither list. */
    public CsvTable allowing(List<Column> required, List<Column> optional) {
        String remedy = "the columns are " + names(required) + ", and optionally " + names(optional);
        for (String heading : headings) {
            Predicate<Column> known = column -> column.matches(heading);
            if (!heading.isEmpty()
                    && required.stream().noneMatch(known)
                    && optional.stream().noneMatch(known)) {
                throw header.refuse(heading + ": unknown column; " + remedy);
            }
        }
        for (Column column : required) {
            if (!has(column)) {
                throw header.refuse(column.name() + ": the column is missing; " + remedy);
            }
        }
        return this;
    }

    private int positionOf(Column column) {
        return positions.computeIfAbsent(column, unused -> {
            int[] found = IntStream.range(0, headings.size())
                    .filter(position -> column.matches(headings.get(position)))
                    .toArray();
            if (found.length > 1) {
                throw header.refuse(headings.get(found[1]) + ": a second column for " + column.name() + "; remove one");
            }
            return found.length == 0 ? -1 : found[0];
        });
    }

    private void readRows(String text, char separator) {
        long line = header.line() + 1;
        try (CSVParser parser = CSVParser.parse(text, format(separator))) {
            for (CSVRecord record : parser) {
                addRow(new Place(header.source(), line), cellsOf(record));
                line = header.line() + parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new Place(header.source(), line)
                    .refuse("a quoted value does not end at a separator; close it, and double any quote inside it");
        }
    }

    private void addRow(Place place, List<String> cells) {
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        boolean comment = cells.get(0).startsWith("# ") || (cells.get(0).startsWith("#") && filled == 1);
        if (filled == 0 || comment || cells.equals(headings)) {
            return;
        }
        for (int position = 0; position < cells.size(); position++) {
            String cell = cells.get(position);
            if (!cell.isEmpty()
                    && (position >= headings.size() || headings.get(position).isEmpty())) {
                throw place.refuse("value " + (position + 1)
                        + " has no heading; name its column, or put quotes around a value that holds the separator");
            }
            decimalComma |= cell.contains(",")
                    && COMMA_FRACTION.matcher(cell).matches()
                    && !Field.MAYBE_THOUSANDS.matcher(cell).matches();
        }
        rows.add(new Row(place, cells));
    }

    private static List<String> headingsOf(String line, char separator) {
        try (CSVParser parser = CSVParser.parse(line, format(separator))) {
            List<String> headings =
                    parser.stream().findFirst().map(CsvTable::cellsOf).orElse(List.of());
            return line.startsWith("# ") ? List.of() : headings;
        } catch (IOException | UncheckedIOException otherSeparator) {
            return List.of();
        }
    }

    private static List<String> cellsOf(CSVRecord record) {
        // macOS may store an accent apart from its letter, which would make two names of one.
        return record.stream()
                .map(cell -> Normalizer.normalize(stripped(cell), Normalizer.Form.NFC))
                .toList();
    }

    private static String stripped(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isSpace(cell.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isSpace(char letter) {
        return (letter <= ' ' || letter > '~')
                && SPACE.matcher(String.valueOf(letter)).matches();
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .get();
    }

    private static String names(List<Column> columns) {
        return columns.stream().map(Column::name).collect(Collectors.joining(", "));
    }
}
