package io.roundcast.connectors.export;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** A table as RFC 4180 has it. */
final class Csv {
    static final String CONTENT_TYPE = "text/csv; charset=utf-8; header=present";

    private static final String STARTS_A_FORMULA = "=+-@\t\r\n";

    private final StringBuilder table = new StringBuilder();

    Csv(String... header) {
        row((Object[]) header);
    }

    /** Each field is a number, or comes from {@link #text} or {@link #seconds}. */
    void row(Object... fields) {
        for (int index = 0; index < fields.length; index++) {
            table.append(index == 0 ? "" : ",").append(fields[index]);
        }
        table.append("\r\n");
    }

    /** Quoted, and behind an apostrophe where a spreadsheet would take it for a formula. */
    static String text(String text) {
        boolean formula = !text.isEmpty() && STARTS_A_FORMULA.indexOf(text.charAt(0)) >= 0;
        return (formula ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
    }

    /** To the microsecond, with no exponent. */
    static String seconds(double seconds) {
        return BigDecimal.valueOf(seconds)
                .setScale(6, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    @Override
    public String toString() {
        return table.toString();
    }
}
