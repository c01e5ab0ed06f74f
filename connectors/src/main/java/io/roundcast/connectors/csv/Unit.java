package io.roundcast.connectors.csv;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit after a number or in a heading, as people and Grafana's formatted exports write it.
 *
 * @param scale how much of its kind's base unit it is
 */
public record Unit(String symbol, Kind kind, double scale) {
    /** What is measured. */
    public enum Kind {
        RATE("bits a second"),
        SIZE("bytes"),
        COUNT("plain numbers"),
        PERCENT("percentage points");

        private final String base;

        Kind(String base) {
            this.base = base;
        }

        public String base() {
            return base;
        }
    }

    private static final Pattern DATA =
            Pattern.compile("(?:([kKMgGTP])(i?)|(m))?([bB]its?|[bB]ytes?|b|B)(/s|/sec|ps|s)?");
    private static final Pattern COUNT =
            Pattern.compile("(Mil|Bil|Tri|[kKMGT])?\\h*(?:(?:req|ops|io|rd|wr|p|c)/s|reqps|iops|ops|pps)?");
    private static final Map<String, String> PREFIX_OF_WORD = Map.of("Mil", "M", "Bil", "G", "Tri", "T");

    public static Optional<Unit> of(String symbol) {
        if (symbol.isEmpty()) {
            return Optional.empty();
        }
        if (symbol.equals("%")) {
            return Optional.of(new Unit(symbol, Kind.PERCENT, 1));
        }
        Matcher data = DATA.matcher(symbol);
        if (data.matches()) {
            return Optional.of(ofData(symbol, data));
        }
        Matcher count = COUNT.matcher(symbol);
        if (!count.matches()) {
            return Optional.empty();
        }
        String prefix = count.group(1);
        double scale = prefix == null ? 1 : power(1_000, PREFIX_OF_WORD.getOrDefault(prefix, prefix));
        return Optional.of(new Unit(symbol, Kind.COUNT, scale));
    }

    /** In decimal arithmetic, so that 4.1 Mb/s is exactly 4,100,000. */
    public double toBase(double amount) {
        return BigDecimal.valueOf(amount).multiply(BigDecimal.valueOf(scale)).doubleValue();
    }

    /** Such as "kB/s times 8000". */
    public String conversion() {
        return symbol + " times "
                + BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString();
    }

    private static Unit ofData(String symbol, Matcher parts) {
        double scale = 1;
        if (parts.group(1) != null) {
            scale = power(parts.group(2).isEmpty() ? 1_000 : 1_024, parts.group(1));
        } else if (parts.group(3) != null) {
            // Grafana writes an idle link as 500 mb/s, while a person who types 5 mbps means megabits.
            scale = symbol.equalsIgnoreCase("mb/s") ? 1e-3 : 1e6;
        }
        boolean bytes = parts.group(4).equals("B") || parts.group(4).contains("yte");
        return bytes && parts.group(5) == null
                ? new Unit(symbol, Kind.SIZE, scale)
                : new Unit(symbol, Kind.RATE, bytes ? Byte.SIZE * scale : scale);
    }

    private static double power(int base, String prefix) {
        return Math.pow(base, 1 + "KMGTP".indexOf(prefix.toUpperCase(Locale.ROOT)));
    }
}
