package io.roundcast.schedulers.interests;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Our default for a catalog: greedy, then {@link SwapSearch}, which earns 1 - (1 - 1/k)^k of the optimum with k picks.
 * When there are too many pairs of an item and a listener, a sample of the audience first draws up a shortlist, and the
 * guarantee holds only among the items on it.
 */
final class CatalogSearch {
    private static final long MOST_PAIRS = 200_000_000;
    private static final int LEAST_SAMPLE = 2_000;
    private static final int PROBES = 50;
    private static final int SPARE_ITEMS = 150;

    private CatalogSearch() {}

    static int[] choose(Sites catalog, int picks, double bound, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int affordable = affordableListeners(catalog);
        if (affordable >= catalog.audience.size() || catalog.size() <= picks + 2 * SPARE_ITEMS) {
            return search(catalog, picks, bound, random);
        }
        int[] shortlist = shortlist(catalog.heardBy(catalog.audience.sample(affordable, random)), picks, random);
        Sites shortlisted = Sites.onceEach(catalog.audience, catalog.positions(shortlist));
        int[] sampled = IntStream.range(0, Math.min(picks, shortlist.length)).toArray();
        int[] greedy = LocalGreedy.choose(shortlisted, picks);
        int[] start = reward(shortlisted, sampled) > reward(shortlisted, greedy) ? sampled : greedy;
        return Arrays.stream(SwapSearch.improve(shortlisted, start, bound, random))
                .map(place -> shortlist[place])
                .toArray();
    }

    private static int[] search(Sites catalog, int picks, double bound, SplittableRandom random) {
        return SwapSearch.improve(catalog, LocalGreedy.choose(catalog, picks), bound, random);
    }

    private static double reward(Sites sites, int[] chosen) {
        return Coverage.of(sites.audience, sites.positions(chosen)).reward();
    }

    /** How many listeners can be measured against every item, with the footprints fitting in memory. */
    private static int affordableListeners(Sites catalog) {
        double reached = IntStream.iterate(0, item -> item < catalog.size(), item -> item + 1 + catalog.size() / PROBES)
                .map(item -> catalog.footprint(item).listeners.length)
                .average()
                .orElse(0);
        double density = (reached + 1) / (catalog.audience.size() + 1);
        return (int) Math.max(LEAST_SAMPLE, Math.min(MOST_PAIRS, Sites.MOST_KEPT_PAIRS / density) / catalog.size());
    }

    /** The sample's choice first, then the items next to those, and those that greedy would go on to take. */
    private static int[] shortlist(Sites catalog, int picks, SplittableRandom random) {
        int[] greedy = LocalGreedy.choose(catalog, picks + SPARE_ITEMS);
        int[] chosen = SwapSearch.improve(
                catalog, Arrays.copyOf(greedy, Math.min(picks, greedy.length)), catalog.audience.totalWeight, random);
        Reach wide = catalog.audience.reach.doubled();
        IntStream neighbours = Arrays.stream(chosen)
                .flatMap(item -> Sites.ranked(catalog.closeness(catalog.position(item), wide))
                        .limit(1 + SPARE_ITEMS / picks));
        return IntStream.concat(IntStream.concat(Arrays.stream(chosen), neighbours), Arrays.stream(greedy))
                .distinct()
                .toArray();
    }
}
