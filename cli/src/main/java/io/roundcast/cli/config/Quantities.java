package io.roundcast.cli.config;

import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads quantities as people write them. Each refusal is an {@link IllegalArgumentException} that gives an example. */
public final class Quantities {
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?) ?([A-Za-z/]*)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1_000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
    private static final Map<String, Long> DECIMAL =
            Map.of("", 1L, "k", 1_000L, "K", 1_000L, "M", 1_000_000L, "G", 1_000_000_000L, "T", 1_000_000_000_000L);
    private static final Map<String, Long> BINARY =
            Map.of("KiB", 1L << 10, "MiB", 1L << 20, "GiB", 1L << 30, "TiB", 1L << 40);
    private static final long MOST_MILLIS = Duration.ofDays(36_500).toMillis();

    private Quantities() {}

    public static Duration duration(String text) {
        return Duration.ofMillis(read(text, MILLIS::get, 1, MOST_MILLIS, "a time such as 500ms, 5s, 10m, 24h or 7d"));
    }

    /** A capital B would mean bytes, and is refused. */
    public static long bitsPerSecond(String text) {
        return read(
                text,
                unit -> DECIMAL.get(
                        unit.replaceFirst("(bps|bit/s|bit|b/s)$", "").replaceFirst("^m$", "M")),
                1_000,
                100_000_000_000L,
                "a bitrate from 1kbps to 100Gbps, such as 500kbps or 2Mbps");
    }

    public static long bytes(String text) {
        return bytes(text, 1L << 40);
    }

    /** The size of a cache, which may be far above that of any object. */
    public static long storage(String text) {
        return bytes(text, 1L << 50);
    }

    private static long bytes(String text, long most) {
        return read(
                text,
                unit -> BINARY.containsKey(unit) ? BINARY.get(unit) : DECIMAL.get(unit.replaceFirst("B$", "")),
                1,
                most,
                "a size such as 1400, 30kB or 12MiB");
    }

    public static int port(String text) {
        return whole(text, 0, 65_535);
    }

    /** How many packets are lost in a row. */
    public static int burst(String text) {
        return whole(text, 1, 1_000);
    }

    public static int whole(String text, int least, int most) {
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw refusal(text, "a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** A number such as 0.02, or 2%. */
    public static double share(String text, double least, double most) {
        if (text.matches("(\\d*+\\.)?\\d++([eE]-?\\d{1,2})?%?")) {
            double share = Double.parseDouble(text.replace("%", "")) / (text.endsWith("%") ? 100 : 1);
            if (share >= least && share <= most) {
                return share;
            }
        }
        throw refusal(text, "a number from " + least + " to " + most);
    }

    /** The name of an area, a follower or a transmitter. */
    public static String name(String text) {
        if (!Area.isName(text)) {
            throw refusal(text, "a name of at most 64 letters, digits, dots, hyphens and underscores");
        }
        return text;
    }

    /** An Apache or nginx format string. */
    public static String logFormat(String text) {
        try {
            LogFormat.of(text);
            return text;
        } catch (BadInputException bad) {
            throw new IllegalArgumentException(bad.getMessage(), bad);
        }
    }

    static boolean truth(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw refusal(text, "true or false");
        }
        return text.equalsIgnoreCase("true");
    }

    static <A extends Enum<A> & Algorithm> A algorithm(String text, Class<A> table) {
        return Algorithm.named(table, text)
                .orElseThrow(() -> refusal(text, "one of " + String.join(", ", Algorithm.labels(table))));
    }

    static IllegalArgumentException refusal(String text, String expected) {
        return new IllegalArgumentException("expected " + expected + ", found '" + text + "'");
    }

    private static long read(
            String text, Function<String, @Nullable Long> scaleOf, long least, long most, String expected) {
        Matcher parts = NUMBER_AND_UNIT.matcher(text.strip());
        Long scale = parts.matches() ? scaleOf.apply(parts.group(2)) : null;
        double value = scale == null ? -1 : Double.parseDouble(parts.group(1)) * scale;
        if (value < least || value > most) {
            throw refusal(text, expected);
        }
        return Math.round(value);
    }
}
