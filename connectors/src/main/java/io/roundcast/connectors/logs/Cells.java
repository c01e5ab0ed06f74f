package io.roundcast.connectors.logs;

import java.util.ArrayList;
import java.util.List;

/** Splits one line into its values. A library's parser would set up its buffers anew for each line. */
final class Cells {
    static final int MAX_CELLS = 1_000;

    private Cells() {}

    /** Spaces around a value are dropped, so a run of them is one separator. In quotes, a doubled quote is one. */
    static List<String> split(String line, char separator) throws UnreadableLineException {
        List<String> cells = new ArrayList<>();
        boolean quotesClose = true;
        int at = skipSpaces(line, 0);
        while (at <= line.length()) {
            if (cells.size() == MAX_CELLS) {
                throw new UnreadableLineException("the line has more than " + MAX_CELLS + " fields");
            }
            boolean quoted = quotesClose && line.startsWith("\"", at);
            int closing = quoted ? closingQuote(line, at + 1, separator) : -1;
            // Tabs and spaces also separate the fields of servers that quote nothing, and escape nothing.
            if (quoted && closing < 0 && separator != '\t' && separator != ' ') {
                throw new UnreadableLineException("a quoted value does not end on its line");
            }
            quotesClose &= !quoted || closing >= 0;
            int end = line.indexOf(separator, Math.max(at, closing));
            end = end < 0 ? line.length() : end;
            String cell = closing < 0
                    ? line.substring(at, end)
                    : line.substring(at + 1, closing).replace("\"\"", "\"");
            cells.add(cell.strip());
            at = skipSpaces(line, end + 1);
        }
        return cells;
    }

    private static int closingQuote(String line, int start, char separator) {
        int at = line.indexOf('"', start);
        while (at >= 0) {
            int next = separator == ' ' ? at + 1 : skipSpaces(line, at + 1);
            if (next == line.length() || line.charAt(next) == separator) {
                return at;
            }
            boolean doubled = line.charAt(at + 1) == '"' && line.charAt(at - 1) != '\\';
            at = line.indexOf('"', at + (doubled ? 2 : 1));
        }
        return -1;
    }

    private static int skipSpaces(String line, int start) {
        int at = start;
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
        return at;
    }
}
