package io.roundcast.cli.status;

import io.roundcast.cli.report.Figures;
import java.math.BigDecimal;
import java.math.MathContext;

/** Percentages that do not round to nothing, since most objects have a tiny share. */
final class Shares {
    private Shares() {}

    static String format(double share) {
        if (share < 1e-6) {
            return "under 0.0001%";
        }
        return share >= 0.01
                ? Figures.percent(Math.min(1, share))
                : BigDecimal.valueOf(100 * share)
                                .round(new MathContext(2))
                                .stripTrailingZeros()
                                .toPlainString() + "%";
    }
}
