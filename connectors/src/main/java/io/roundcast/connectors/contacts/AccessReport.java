package io.roundcast.connectors.contacts;

import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.LineNumbers;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.csv.Times;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits STK's access reports and the reports of GMAT's ContactLocator into their sections. A section is a header with
 * its rows, in CSV or in columns set apart by spaces. The lines above it may name its two ends. The statistics below it
 * repeat some of its rows, and are left out.
 */
final class AccessReport {
    private static final Pattern START_HEADING = Pattern.compile("(?i)Start Time ?\\([^()\\n]{1,20}\\)\"? *+([,;|])?");
    private static final Pattern STOP_HEADING = Pattern.compile("(?i)(?:Stop|End) Time");
    private static final Pattern GMAT_OPENING = Pattern.compile("\\s*+Target: ");
    private static final Pattern GMAT_END = Pattern.compile("(Target|Observer): *+(.+)");
    private static final Pattern GMAT_COUNT = Pattern.compile("Number of events *+: *+(\\d{1,9})");
    private static final Pattern STK_PAIR = Pattern.compile("(.{1,200}?)-To-(.+)");
    private static final Pattern STK_TITLE = Pattern.compile(":\\h++(?:\\w++ ){0,4}(?:Access|Report)");
    private static final Pattern STK_GROUND = Pattern.compile("(?:Facility|Place|Target)-");
    private static final Pattern STATISTICS = Pattern.compile(
            "(?i)(?:Global |Section )?Statistics\\b|(?:Min|Max|Mean|Total)\\w*+ (?:Duration|Elevation|Range)\\b");
    private static final Pattern NO_CONTENT =
            Pattern.compile("(?i)[-=\\h]*+|sep=.?|No Access(?:es)? Found\\.?|There are no contact events.*");
    private static final Pattern GAP = Pattern.compile("\\h{2,}+|\\t");
    private static final Pattern HEADING_GAP =
            Pattern.compile("\\h{2,}+|\\t|(?<=\\))\\h|(?<!From|To)\\h(?=(?:Start|Stop) Time)");
    private static final Pattern VALUE = Pattern.compile("\\d\\d? \\p{L}{3} \\d{4} [\\d:.]++|\\H++");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d:\\d\\d");
    private static final Pattern SEVERAL_VALUES = Pattern.compile("[,;|\\t]|\\h\\h|\\d:\\d");
    private static final String PADDING = "\",;| \t\u00A0";

    private final TextFile file;
    private final TableDefaults defaults;
    private final List<WindowTable> sections = new ArrayList<>();
    private final LineNumbers unread = new LineNumbers();
    private final LineNumbers orderAssumed = new LineNumbers();
    private Optional<String> station = Optional.empty();
    private Optional<String> client = Optional.empty();
    private Optional<Boolean> groundIsFirst = Optional.empty();
    private Optional<Character> separator = Optional.empty();
    private @Nullable CsvTable open;

    private AccessReport(TextFile file, TableDefaults defaults) {
        this.file = file;
        this.defaults = defaults;
    }

    static boolean recognizes(TextFile file) {
        return GMAT_OPENING.matcher(file.text()).lookingAt() || hasTimeHeadings(file.text());
    }

    /** The sections that have rows. */
    static List<WindowTable> sections(TextFile file, TableDefaults defaults) {
        file.requireShortLines();
        AccessReport report = new AccessReport(file, defaults);
        long number = 0;
        for (Iterator<String> lines = file.text().lines().iterator(); lines.hasNext(); ) {
            report.read(++number, lines.next());
        }
        report.unread.note(file, "passed over, as no part of a table of windows");
        report.orderAssumed.note(file, "the first of the pair was taken as the station; --station names the other");
        return report.sections.stream()
                .filter(section -> !section.table().rows().isEmpty())
                .toList();
    }

    private static boolean hasTimeHeadings(String text) {
        return START_HEADING.matcher(text).find() && STOP_HEADING.matcher(text).find();
    }

    private void read(long number, String line) {
        String text = unpadded(line);
        if (NO_CONTENT.matcher(text).matches() || readsAsCaption(number, text)) {
            return;
        }
        if (STATISTICS.matcher(text).lookingAt()) {
            open = null;
        } else if (hasTimeHeadings(line)) {
            openSection(number, line);
        } else if (Times.absolute(text).isEmpty()) {
            readRow(number, line, text);
        } else if (open != null) {
            // Above a table, a time alone says when the report was made. Below one, it may be a row that was cut off.
            unread.add(number);
        }
    }

    /** Takes in a line that names the ends of the sections below it, or counts the rows above it. */
    private boolean readsAsCaption(long number, String text) {
        Matcher end = GMAT_END.matcher(text);
        Matcher count = GMAT_COUNT.matcher(text);
        Matcher pair = STK_PAIR.matcher(text);
        if (end.matches()) {
            if (end.group(1).equals("Target")) {
                client = Optional.of(end.group(2));
                station = Optional.empty();
            } else {
                station = Optional.of(end.group(2));
            }
        } else if (count.matches()) {
            int rows = open == null ? 0 : open.rows().size();
            if (rows != Integer.parseInt(count.group(1))) {
                file.note("line " + number + ": the report counts " + count.group(1) + " events, but lists " + rows);
            }
        } else if (pair.matches() && STK_TITLE.matcher(text).find()) {
            boolean first = STK_GROUND.matcher(pair.group(1)).lookingAt();
            boolean second = STK_GROUND.matcher(pair.group(2)).lookingAt();
            groundIsFirst = first == second ? Optional.empty() : Optional.of(first);
            station = Optional.empty();
            client = Optional.empty();
        } else if (pair.matches() && !SEVERAL_VALUES.matcher(text).find()) {
            namePair(number, pair.group(1), pair.group(2));
        } else {
            return false;
        }
        open = null;
        return true;
    }

    private void namePair(long number, String first, String second) {
        boolean inOrder = groundIsFirst.orElse(true);
        station = Optional.of(inOrder ? first : second);
        client = Optional.of(inOrder ? second : first);
        if (groundIsFirst.isEmpty() && !flagsName(station, client) && !flagsName(client, station)) {
            orderAssumed.add(number);
        }
    }

    private boolean flagsName(Optional<String> sender, Optional<String> receiver) {
        return sender.filter(defaults.stations()::contains).isPresent()
                || receiver.filter(defaults.clients()::contains).isPresent();
    }

    private void openSection(long number, String line) {
        Matcher start = START_HEADING.matcher(line);
        separator = Optional.ofNullable(start.find() ? start.group(1) : null).map(found -> found.charAt(0));
        CsvTable table = CsvTable.under(
                file,
                number,
                separator.isPresent()
                        ? CsvTable.cellsOf(line, separator.get())
                        : HEADING_GAP
                                .splitAsStream(unpadded(line))
                                .map(AccessReport::unpadded)
                                .toList());
        open = table;
        boolean reversed = station.isPresent() && flagsName(client, station) && !flagsName(station, client);
        sections.add(reversed ? new WindowTable(table, client, station) : new WindowTable(table, station, client));
    }

    private void readRow(long number, String line, String text) {
        CsvTable table = open;
        if (table == null && sections.isEmpty() && text.startsWith("Pass Number")) {
            throw file.line(number)
                    .refuse("this report lists pointing angles, and no windows; set the ContactLocator's ReportFormat "
                            + "to Legacy");
        }
        boolean hasTime = TIME_OF_DAY.matcher(text).find();
        if (table == null) {
            if (!sections.isEmpty() || TIME_OF_DAY.matcher(text).results().count() > 1) {
                unread.add(number);
            }
            return;
        }
        List<String> cells = separator.isPresent()
                ? CsvTable.cellsOf(line, separator.get())
                : valuesOf(text, table.headings().size());
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        if (text.startsWith("#") || !(hasTime || (filled > 1 && text.chars().anyMatch(Character::isDigit)))) {
            unread.add(number);
        } else if (cells.isEmpty()
                || (separator.isEmpty() && filled != table.headings().size())) {
            throw file.line(number)
                    .refuse("the row does not fit the " + table.headings().size() + " columns of line "
                            + table.header().line() + "; mend it, or write the report again");
        } else {
            table.addRow(number, cells);
        }
    }

    /** Copying through a mail or a web page may have left one space between columns. */
    private static List<String> valuesOf(String text, int columns) {
        List<String> values =
                GAP.splitAsStream(text).map(AccessReport::unpadded).toList();
        return values.size() == columns
                ? values
                : VALUE.matcher(text).results().map(MatchResult::group).toList();
    }

    /** Without the quotes and empty cells that a spreadsheet puts around a line of text. */
    private static String unpadded(String line) {
        int start = 0;
        int end = line.length();
        while (start < end && PADDING.indexOf(line.charAt(start)) >= 0) {
            start++;
        }
        while (start < end && PADDING.indexOf(line.charAt(end - 1)) >= 0) {
            end--;
        }
        return line.substring(start, end);
    }
}
