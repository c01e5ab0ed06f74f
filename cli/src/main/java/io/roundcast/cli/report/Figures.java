package io.roundcast.cli.report;

import io.roundcast.topology.carousel.Pins;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a person reads them, the same in every locale. */
public final class Figures {
    private Figures() {}

    public static String seconds(double seconds) {
        return String.format(Locale.ROOT, seconds < 0.1 ? "%.3f s" : seconds < 10 ? "%.2f s" : "%,.1f s", seconds);
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** Such as {@code 5% loss in bursts of 8}. */
    public static String loss(double share, int burst) {
        return share == 0 ? "no loss" : Pins.percent(share) + " loss" + (burst > 1 ? " in bursts of " + burst : "");
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Such as {@code 1 page} or {@code 1,200 pages}. */
    public static String count(long count, String thing) {
        return count(count) + " " + thing + (count == 1 ? "" : "s");
    }

    public static String bytes(long bytes) {
        if (bytes < 1_000) {
            return bytes + " B";
        }
        return bytes < 1_000_000
                ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
                : String.format(Locale.ROOT, "%,.1f MB", bytes / 1e6);
    }

    /** An amount in any unit, to four digits, such as {@code 0.0125}, {@code 6000} or {@code 12.35M}. */
    public static String amount(double amount) {
        if (!Double.isFinite(amount)) {
            return "unbounded";
        }
        BigDecimal rounded = new BigDecimal(amount, new MathContext(4));
        int digits = rounded.precision() - rounded.scale();
        int thousands = digits <= 4 ? 0 : Math.min(4, (digits - 1) / 3);
        return rounded.movePointLeft(3 * thousands).stripTrailingZeros().toPlainString()
                + " kMGT".substring(thousands, thousands + 1).strip();
    }

    /** Such as {@code 1.05}; a dash where the divisor is 0. */
    public static String ratio(double dividend, double divisor) {
        return divisor > 0 ? String.format(Locale.ROOT, "%.2f", dividend / divisor) : "-";
    }
}
