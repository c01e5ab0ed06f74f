package io.roundcast.connectors.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table under a header. The header shows the separator. A title above it, empty rows, comments, repeats of the header
 * and spaces around values are passed over, with a note where they look like rows of values.
 */
public final class CsvTable {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MOST_TITLE_LINES = 50;
    private static final int MOST_COLUMNS = 20_000;
    private static final Pattern DECLARED_SEPARATOR = Pattern.compile("(?i)\"?sep=([^\"\\n\\w])");
    private static final Pattern SPACE = Pattern.compile("[\\h\\v\\u200B]");

    private final TextFile file;
    private final Place header;
    private final List<String> headings;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Column, Integer> positions = new HashMap<>();
    private final LineNumbers comments = new LineNumbers();
    private final LineNumbers spanning = new LineNumbers();
    private final DecimalMark[] columnMarks;

    /** Shown by numbers with a comma only, since those with points alone may be addresses or versions. */
    private DecimalMark tableMark = DecimalMark.UNKNOWN;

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
            String text = position < cells.size() ? cells.get(position) : "";
            return new Field(place, headings.get(position), text, markOf(position));
        }
    }

    private CsvTable(TextFile file, long line, List<String> headings) {
        this.file = file;
        this.header = file.line(line);
        this.headings = headings;
        this.columnMarks = new DecimalMark[headings.size()];
        Arrays.fill(columnMarks, DecimalMark.UNKNOWN);
    }

    /** Starts a table whose rows the caller finds, and gives to {@link #addRow}. */
    public static CsvTable under(TextFile file, long line, List<String> headings) {
        if (headings.size() > MOST_COLUMNS) {
            throw file.line(line).refuse("over the limit of " + MOST_COLUMNS + " columns; leave some out");
        }
        return new CsvTable(file, line, headings);
    }

    /**
     * Reads the table. Of the lines with several headings, one of which is known, the first with the most is its header.
     *
     * @return empty where no line near the top is such a header
     */
    public static Optional<CsvTable> find(TextFile file, Predicate<String> isKnownHeading) {
        file.requireShortLines();
        List<String> top = file.text().lines().limit(MOST_TITLE_LINES).toList();
        Matcher declared = DECLARED_SEPARATOR.matcher(file.text());
        List<Character> separators = new ArrayList<>(SEPARATORS);
        if (declared.lookingAt()) {
            separators.add(0, declared.group(1).charAt(0));
        }
        Candidate best = null;
        int offset = 0;
        for (int index = 0; index < top.size(); index++) {
            String line = top.get(index);
            offset = Math.min(file.text().length(), offset + line.length() + 1);
            for (char separator : separators) {
                Candidate next = new Candidate(
                        index + 1, offset, separator, line.startsWith("# ") ? List.of() : cellsOf(line, separator));
                if ((best == null || (next.line > best.line && next.words() > best.words()))
                        && filled(next.headings) > 1
                        && next.headings.stream().anyMatch(isKnownHeading)) {
                    best = next;
                }
            }
        }
        return Optional.ofNullable(best).map(header -> read(file, header, top));
    }

    private static CsvTable read(TextFile file, Candidate header, List<String> top) {
        CsvTable table = under(file, header.line, header.headings);
        table.readRows(file.text().substring(header.endOffset), header.separator);
        LineNumbers above = new LineNumbers();
        for (int line = 1; line < header.line; line++) {
            if (filled(cellsOf(top.get(line - 1), header.separator)) >= filled(header.headings)) {
                above.add(line);
            }
        }
        above.note(file, "passed over, above the header on line " + header.line);
        table.comments.note(file, "passed over as a comment, since it starts with #");
        table.spanning.note(file, "a quoted value goes on over the next lines, which are no rows of their own");
        return table;
    }

    public TextFile file() {
        return file;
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

    /** The column's own name where the table has none such. */
    public String headingOf(Column column) {
        return has(column) ? headings.get(positionOf(column)) : column.name();
    }

    public CsvTable requiring(List<Column> required, String remedy) {
        for (Column column : required) {
            if (!has(column)) {
                throw header.refuse(column.name() + ": the column is missing; " + remedy);
            }
        }
        return this;
    }

    /** Names every column but these in a note, which shows up a misspelt heading. */
    public void noteOtherColumns(List<Column> read) {
        List<Integer> known = read.stream().map(this::positionOf).toList();
        noteUnused(IntStream.range(0, headings.size())
                .filter(position ->
                        !known.contains(position) && !headings.get(position).isEmpty())
                .boxed()
                .toList());
    }

    public void noteUnused(List<Integer> unused) {
        if (!unused.isEmpty()) {
            file.note("passed over the column" + (unused.size() == 1 ? " " : "s ")
                    + unused.stream().map(headings::get).collect(Collectors.joining(", ")));
        }
    }

    /** Overrules what the numbers show, unless it is {@code UNKNOWN}. */
    public void setDecimalMark(DecimalMark mark) {
        if (mark != DecimalMark.UNKNOWN) {
            Arrays.fill(columnMarks, mark);
        }
    }

    /** In a column of bytes or bits, which come whole, 9,600 has a thousands separator unless a number shows otherwise. */
    public void expectWholeNumbers(Column column) {
        int position = positionOf(column);
        if (position >= 0
                && markOf(position) == DecimalMark.UNKNOWN
                && Column.bracketed(headings.get(position)).isEmpty()
                && rows.stream()
                        .map(row -> row.get(position))
                        .anyMatch(cell -> cell.mayHoldThousands() && cell.text().contains(","))) {
            columnMarks[position] = DecimalMark.POINT;
            file.note(headings.get(position) + ": the comma was read as a thousands separator");
        }
    }

    /** Negative where there is none. Of several, it is the one under the column's own name, or the one in UTC. */
    public int positionOf(Column column) {
        return positions.computeIfAbsent(column, unused -> {
            List<Integer> found = IntStream.range(0, headings.size())
                    .filter(position -> column.matches(headings.get(position)))
                    .boxed()
                    .toList();
            if (found.size() < 2) {
                return found.isEmpty() ? -1 : found.get(0);
            }
            List<Integer> preferred = found.stream()
                    .filter(position -> Column.plain(headings.get(position)).equals(Column.plain(column.name()))
                            || Column.bracketed(headings.get(position)).startsWith("UTC"))
                    .toList();
            if (preferred.size() != 1) {
                throw header.refuse(
                        headings.get(found.get(1)) + ": a second column for " + column.name() + "; remove one");
            }
            return preferred.get(0);
        });
    }

    private DecimalMark markOf(int position) {
        return columnMarks[position] == DecimalMark.UNKNOWN ? tableMark : columnMarks[position];
    }

    private void readRows(String text, char separator) {
        long line = header.line() + 1;
        try (CSVParser parser = CSVParser.parse(text, format(separator))) {
            for (CSVRecord record : parser) {
                addRow(line, cellsOf(record));
                line = header.line() + parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new Place(header.source(), line)
                    .refuse("a quoted value does not end at a separator; close it, and double any quote inside it");
        }
    }

    public void addRow(long line, List<String> cells) {
        Place place = file.line(line);
        long filled = filled(cells);
        if (filled == 0 || cells.equals(headings)) {
            return;
        }
        if (cells.get(0).startsWith("# ") || (cells.get(0).startsWith("#") && filled == 1)) {
            if (filled > 1) {
                comments.add(line);
            }
            return;
        }
        for (int position = 0; position < cells.size(); position++) {
            String cell = cells.get(position);
            if (!cell.isEmpty()
                    && (position >= headings.size() || headings.get(position).isEmpty())) {
                throw place.refuse("value " + (position + 1)
                        + " has no heading; name its column, or put quotes around a value that holds the separator");
            }
            if (!cell.isEmpty()) {
                DecimalMark shown = Field.markIn(cell);
                columnMarks[position] = columnMarks[position].and(shown);
                tableMark = cell.contains(",") ? tableMark.and(shown) : tableMark;
            }
            if (cell.contains("\n")) {
                spanning.add(line);
            }
        }
        rows.add(new Row(place, cells));
    }

    private static long filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** The cells of one line; none if its quotes do not fit the separator. */
    public static List<String> cellsOf(String line, char separator) {
        try (CSVParser parser = CSVParser.parse(line, format(separator))) {
            return parser.stream().findFirst().map(CsvTable::cellsOf).orElse(List.of());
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
}
