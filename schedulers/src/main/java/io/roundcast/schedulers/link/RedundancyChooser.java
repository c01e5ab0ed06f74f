package io.roundcast.schedulers.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Weighs the bytes of redundancy against the airings that receivers must sit through for want of it. Content and table are
 * weighed apart, since a receiver rarely lacks both. Not thread-safe.
 */
final class RedundancyChooser {
    static final int MAX_COPIES = 64;

    private static final int MAX_AIRINGS = 200;
    private static final double RARE = 1e-4;

    /** Each step adds this share of the spare symbols so far, or of a standard deviation of the loss. */
    private static final double STEP = 0.15;

    /** @param extraAirings the mean number of airings after the first that a receiver needs */
    private record Option(int symbols, double extraAirings) {}

    private record Shape(int sourceSymbols, int burst) {}

    private final Link link;
    private final FailureChance failure;
    private final Map<Shape, List<Option>> options = new HashMap<>();

    RedundancyChooser(Link link) {
        this.link = link;
        this.failure = new FailureChance(link);
    }

    /**
     * The redundancy with the least sum of extra airings and priced bytes.
     *
     * @param airingsPerByte what one more byte in each airing costs everyone, as extra airings of this object
     * @param matePackets the packets of other objects that air in between its own
     */
    Redundancy choose(LinkObject object, double airingsPerByte, int matePackets) {
        int sourceSymbols = link.sourceSymbols(object.bytes());
        long own = Math.max(1, link.typicalSymbols(sourceSymbols));
        int burst = (int) Link.up(link.burst() * own, own + matePackets);
        int symbols = sourceSymbols;
        double least = Double.POSITIVE_INFINITY;
        for (Option option : options.computeIfAbsent(new Shape(sourceSymbols, burst), this::optionsOf)) {
            double cost = option.extraAirings + airingsPerByte * link.symbolsBytes(object.bytes(), option.symbols);
            if (cost < least) {
                least = cost;
                symbols = option.symbols;
            }
        }
        return new Redundancy(symbols, tables(object, airingsPerByte, (long) symbols + matePackets));
    }

    /** How many copies of a table, spaced evenly among other packets, no one burst can reach two of. */
    static int copiesApart(Link link, int copies, int tablePackets, long otherPackets) {
        return (int) Math.max(1, Math.min(copies, (otherPackets + (long) copies * tablePackets) / link.burst()));
    }

    /** The numbers of symbols that are worth trying after this one. Repeats come in whole copies. */
    static long nextSymbols(Link link, int sourceSymbols, int symbols) {
        if (!link.raptorq()) {
            return (long) symbols + sourceSymbols;
        }
        double spare = Math.abs(symbols - sourceSymbols / (1 - link.loss()));
        return symbols + (long) Math.max(1, STEP * Math.max(spare, Math.sqrt(sourceSymbols * link.loss())));
    }

    private int tables(LinkObject object, double airingsPerByte, long otherPackets) {
        int packets = link.tablePackets(object.tableBytes());
        double copyCost = airingsPerByte * (double) link.tableCopyBytes(object.tableBytes());
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int copies = 1; copies <= MAX_COPIES && copies * copyCost < least && least > RARE; copies++) {
            long apart = copiesApart(link, copies, packets, otherPackets);
            double cost = copies * copyCost
                    + extraAirings(airings -> failure.ofRepeats(packets, apart * airings, link.burst()));
            if (cost < least) {
                least = cost;
                best = copies;
            }
        }
        return best;
    }

    private List<Option> optionsOf(Shape shape) {
        List<Option> found = new ArrayList<>();
        long most = Math.min(Integer.MAX_VALUE, (long) MAX_COPIES * shape.sourceSymbols + 4L * shape.burst);
        for (long next = shape.sourceSymbols; next <= most; ) {
            int symbols = (int) next;
            double extra =
                    extraAirings(airings -> failure.ofContent(shape.sourceSymbols, symbols, shape.burst, airings));
            found.add(new Option(symbols, extra));
            next = extra < RARE ? Long.MAX_VALUE : nextSymbols(link, shape.sourceSymbols, symbols);
        }
        return found;
    }

    private static double extraAirings(IntToDoubleFunction failureAfter) {
        double sum = 0;
        double failure = 1;
        for (int airings = 1; airings <= MAX_AIRINGS && failure > RARE; airings++) {
            failure = failureAfter.applyAsDouble(airings);
            sum += failure;
        }
        return sum;
    }
}
