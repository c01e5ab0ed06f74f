package io.roundcast.connectors.csv;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How a column writes one and a half. Most numbers show it themselves, as 2,5 and 1,234.5 do. It is needed only for
 * those like 1,500 and 1.500, which are whole numbers in some countries and fractions in others.
 */
public enum DecimalMark {
    POINT,
    COMMA,
    /** No number shows it. A point is then a decimal mark, and a comma has two readings. */
    UNKNOWN,
    MIXED;

    private static final Pattern WITH_POINT = form("\\.", ",");
    private static final Pattern WITH_COMMA = form(",", "\\.");
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUP_SPACE = Pattern.compile("[\\h'\\u2019]");

    static DecimalMark shownBy(String number) {
        if ((number.indexOf('.') < 0 && number.indexOf(',') < 0) || isAmbiguous(number)) {
            return UNKNOWN;
        }
        if (WITH_POINT.matcher(number).matches()) {
            return POINT;
        }
        return WITH_COMMA.matcher(number).matches() ? COMMA : UNKNOWN;
    }

    static boolean isAmbiguous(String number) {
        return AMBIGUOUS.matcher(number).matches();
    }

    DecimalMark and(DecimalMark other) {
        if (this == UNKNOWN || this == other) {
            return other;
        }
        return other == UNKNOWN ? this : MIXED;
    }

    /** The number with a decimal point and no thousands separator; empty if it is none, or has two readings. */
    Optional<String> plain(String number) {
        boolean ambiguous = isAmbiguous(number);
        if (ambiguous && (this == MIXED || (this == UNKNOWN && number.contains(",")))) {
            return Optional.empty();
        }
        if (!(ambiguous && this == COMMA) && WITH_POINT.matcher(number).matches()) {
            return Optional.of(GROUP_SPACE.matcher(number).replaceAll("").replace(",", ""));
        }
        return WITH_COMMA.matcher(number).matches()
                ? Optional.of(GROUP_SPACE
                        .matcher(number)
                        .replaceAll("")
                        .replace(".", "")
                        .replace(',', '.'))
                : Optional.empty();
    }

    private static Pattern form(String mark, String separator) {
        String ungrouped = "(?:\\d++(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eE][+-]?\\d++)?";
        String inThrees = "[1-9]\\d{0,2}([" + separator + "\\h'\\u2019])\\d{3}(?:\\1\\d{3})*+";
        String inLakhs = "[1-9]\\d?(?:,\\d\\d(?=,))++,\\d{3}";
        String grouped = separator.equals(",") ? inThrees + "|" + inLakhs : inThrees;
        return Pattern.compile("[+-]?(?:" + ungrouped + "|(?:" + grouped + ")(?:" + mark + "\\d++)?)");
    }
}
