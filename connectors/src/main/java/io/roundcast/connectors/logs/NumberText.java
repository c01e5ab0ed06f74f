package io.roundcast.connectors.logs;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A status or a size, as servers write them and as spreadsheets save them. */
final class NumberText {
    private static final int MAX_DIGITS = 18;
    private static final int MAX_CHARS = 32;
    private static final long NO_NUMBER = -1;
    private static final Set<String> UNKNOWN = Set.of("-1", "null", "none", "na", "n/a", "nan", "\\n");
    private static final Pattern GROUPED = Pattern.compile("([1-9]\\d{0,2}(?:[.,'\\h]\\d{3}){1,5})(?:[.,]00?)?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]000");
    private static final Pattern DECIMAL = Pattern.compile("\\d{1,18}(?:[.,]\\d{1,18})?(?:[eE][+-]?\\d\\d?)?");

    private NumberText() {}

    static @Nullable Integer status(@Nullable String text) throws UnreadableLineException {
        if (text == null || isUnknown(text)) {
            return null;
        }
        long status = whole(text);
        if (status == NO_NUMBER || status > 999) {
            throw new UnreadableLineException("the status is not a number of up to three digits");
        }
        return (int) status;
    }

    static @Nullable Long bytes(@Nullable String text) throws UnreadableLineException {
        if (text == null || isUnknown(text)) {
            return null;
        }
        long bytes = whole(text);
        if (bytes == NO_NUMBER) {
            throw new UnreadableLineException(
                    AMBIGUOUS.matcher(text).matches()
                            ? "a size such as 1,000 or 1.000 may be one or a thousand; write it with digits alone"
                            : "the size is not a whole number of bytes");
        }
        return bytes;
    }

    static boolean isDigits(String text, int start, int end) {
        for (int at = start; at < end; at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return true;
    }

    private static boolean isUnknown(String text) {
        return !isDigits(text, 0, 1) && UNKNOWN.contains(text.toLowerCase(Locale.ROOT));
    }

    /** There are no fractions of a byte, so 1,234 and 1.234 both have a thousands separator. */
    private static long whole(String text) {
        if (text.length() <= MAX_DIGITS && isDigits(text, 0, text.length())) {
            return Long.parseLong(text);
        }
        if (text.length() > MAX_CHARS || AMBIGUOUS.matcher(text).matches()) {
            return NO_NUMBER;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            return Long.parseLong(grouped.group(1).replaceAll("\\D", ""));
        }
        try {
            return DECIMAL.matcher(text).matches()
                    ? new BigDecimal(text.replace(',', '.')).longValueExact()
                    : NO_NUMBER;
        } catch (ArithmeticException fractionOrTooLarge) {
            return NO_NUMBER;
        }
    }
}
