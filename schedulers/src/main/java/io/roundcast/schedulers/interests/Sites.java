package io.roundcast.schedulers.interests;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A finite list of positions to pick among. Their footprints are kept for as long as there is room. */
final class Sites {
    /** Pairs of a site and a listener in its reach, at 12 bytes each. */
    static final int MOST_KEPT_PAIRS = 6_000_000;

    final Audience audience;
    final boolean repeatable;
    private final List<double[]> positions;
    private final @Nullable Footprint[] kept;
    private long keptPairs;

    private Sites(Audience audience, List<double[]> positions, boolean repeatable) {
        this.audience = audience;
        this.positions = positions;
        this.repeatable = repeatable;
        kept = new Footprint[positions.size()];
    }

    static Sites onceEach(Audience audience, List<double[]> positions) {
        return new Sites(audience, positions, false);
    }

    static Sites repeatable(Audience audience, List<double[]> positions) {
        return new Sites(audience, positions, true);
    }

    /** The catalog, or else the listeners' own positions. */
    static Sites of(InterestProblem problem, Audience audience) {
        return problem.catalog()
                .map(items -> onceEach(
                        audience,
                        items.stream().map(item -> item.position().toArray()).toList()))
                .orElseGet(() -> repeatable(audience, audience.positions()));
    }

    int size() {
        return positions.size();
    }

    /** The number of pairs of a site and a listener, in reach or not. */
    long pairs() {
        return (long) size() * audience.size();
    }

    double[] position(int site) {
        return positions.get(site);
    }

    List<double[]> positions(int[] sites) {
        return Arrays.stream(sites).mapToObj(positions::get).toList();
    }

    Sites heardBy(Audience others) {
        return new Sites(others, positions, repeatable);
    }

    Footprint footprint(int site) {
        Footprint footprint = kept[site];
        if (footprint == null) {
            footprint = audience.footprint(positions.get(site));
            if (keptPairs + footprint.listeners.length <= MOST_KEPT_PAIRS) {
                keptPairs += footprint.listeners.length;
                kept[site] = footprint;
            }
        }
        return footprint;
    }

    /** What each site would add. */
    double[] gains(Coverage coverage) {
        return IntStream.range(0, size())
                .mapToDouble(site -> coverage.gain(footprint(site)))
                .toArray();
    }

    /** How much each site satisfies someone at that position. */
    double[] closeness(double[] position, Reach reach) {
        return positions.stream()
                .mapToDouble(site -> reach.satisfaction(site, position, 0))
                .toArray();
    }

    /** The site within reach that is nearest to a position and not taken, or -1. */
    int nearest(double[] position, boolean[] taken) {
        double[] closeness = closeness(position, audience.reach);
        int best = -1;
        for (int site = 0; site < closeness.length; site++) {
            if (!taken[site] && closeness[site] > (best < 0 ? 0 : closeness[best])) {
                best = site;
            }
        }
        return best;
    }

    /** Indices by falling score, and by rising index among equals. */
    static IntStream ranked(double[] scores) {
        return IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -scores[index]))
                .mapToInt(Integer::intValue);
    }
}
