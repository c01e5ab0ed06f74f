package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.demand.Demand;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The operator's pinned objects as items to schedule, and the refusal of pins that the channel cannot carry. */
public final class Pins {
    private static final MathContext THREE_DIGITS_UP = new MathContext(3, RoundingMode.CEILING);
    private static final long FASTEST_BITS_PER_SECOND = 1_000_000_000_000L;

    private Pins() {}

    /** Refuses the pins whose sizes the operator has given, if the channel cannot keep their gaps. */
    public static void check(CarouselSettings settings) {
        alone(settings, new Demand(List.of(), Map.of()));
    }

    /** Whether the channel can keep the gaps of the pins whose sizes are given. */
    public static boolean fit(CarouselSettings settings) {
        return fitted(settings, new Demand(List.of(), Map.of())).isPresent();
    }

    /** The pins that cannot go on air yet, since neither the operator nor the log has given their size. */
    public static List<String> unsized(CarouselSettings settings, Demand demand) {
        return settings.pins().keySet().stream()
                .filter(object -> settings.bytesOf(object, demand) == null)
                .toList();
    }

    /**
     * The pins with nothing else on air.
     *
     * @throws BadInputException with the bitrate that would do, if the channel cannot keep their gaps
     */
    static Lineup alone(CarouselSettings settings, Demand demand) {
        LinkSettings link = settings.link();
        String underLoss = link.loss() == 0
                ? ""
                : " for " + percent(link.pinConfidence()) + " of receivers at a loss of " + percent(link.loss());
        return fitted(settings, demand)
                .orElseThrow(() -> new BadInputException("the pinned objects " + need(settings, demand) + underLoss
                        + ", and the bitrate is " + format(settings.bitsPerSecond())
                        + "; raise the bitrate, lengthen a gap under 'pins', "
                        + (link.loss() == 0 ? "" : "lower pinConfidence, ") + "or pin less"));
    }

    /** A share as an operator would write it, such as {@code 99.9%}. */
    public static String percent(double share) {
        return BigDecimal.valueOf(100 * share)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    private static Optional<Lineup> fitted(CarouselSettings settings, Demand demand) {
        List<Item> items = new ArrayList<>();
        for (String object : settings.pins().keySet()) {
            Long bytes = settings.codedBytesOf(object, demand);
            if (bytes == null) {
                continue;
            }
            if (settings.packetsOf(bytes) > settings.gapSlotsOf(object)) {
                return Optional.empty();
            }
            items.add(new Item(object, settings.packetsOf(bytes), 0, settings.gapSlotsOf(object)));
        }
        return new Lineup(new BroadcastProblem(items, List.of()), List.of(), 0).fittedTo(settings, demand);
    }

    /** Tries each rate of three digits in turn: whole slots make it untrue that a faster channel always fits. */
    private static String need(CarouselSettings settings, Demand demand) {
        for (long rate = above(settings.bitsPerSecond()); rate <= FASTEST_BITS_PER_SECOND; rate = above(rate)) {
            if (fitted(settings.withBitrate(rate), demand).isPresent()) {
                return "need " + format(rate) + " to keep their gaps";
            }
        }
        return "are too large for one cycle at any rate";
    }

    private static long above(long bitsPerSecond) {
        return BigDecimal.valueOf(bitsPerSecond + 1).round(THREE_DIGITS_UP).longValueExact();
    }

    /** A rate as an operator would write it, such as {@code 2.5Mbps}. */
    public static String format(long bitsPerSecond) {
        int thousands = Math.min(3, (Long.toString(bitsPerSecond).length() - 1) / 3);
        return BigDecimal.valueOf(bitsPerSecond, 3 * thousands)
                        .stripTrailingZeros()
                        .toPlainString()
                + List.of("bps", "kbps", "Mbps", "Gbps").get(thousands);
    }
}
