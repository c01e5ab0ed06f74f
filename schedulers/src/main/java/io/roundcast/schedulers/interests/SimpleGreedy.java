package io.roundcast.schedulers.interests;

import java.util.stream.IntStream;

/**
 * Algorithm 3 of Wang, Guo and Wu: each round serves the listener with the most unmet weight. With k picks on n
 * listeners' own positions it earns 1 - (1 - 1/n)^k of the optimum and measures O(k n) distances. From a catalog it
 * takes the nearest item left, passes over listeners whom none reaches, and has no guarantee.
 */
final class SimpleGreedy {
    private SimpleGreedy() {}

    static int[] choose(Sites sites, int picks) {
        Audience audience = sites.audience;
        Coverage coverage = new Coverage(audience);
        boolean[] taken = new boolean[sites.size()];
        boolean[] unreachable = new boolean[audience.size()];
        IntStream.Builder chosen = IntStream.builder();
        for (int round = 0; round < picks; round++) {
            int site = -1;
            double[] wants = IntStream.range(0, audience.size())
                    .mapToDouble(one -> unreachable[one] ? 0 : audience.weights[one] * coverage.unmet(one))
                    .toArray();
            // Sorting is needed only when the neediest listener is out of reach.
            int neediest = IntStream.range(0, wants.length)
                    .reduce((best, other) -> wants[other] > wants[best] ? other : best)
                    .orElse(-1);
            if (neediest >= 0 && wants[neediest] > 0) {
                site = sites.nearest(audience.position(neediest), taken);
                if (site < 0) {
                    site = forNextNeediest(sites, wants, taken, unreachable);
                }
            }
            if (site < 0) {
                break;
            }
            taken[site] = !sites.repeatable;
            coverage.add(sites.footprint(site));
            chosen.add(site);
        }
        return chosen.build().toArray();
    }

    private static int forNextNeediest(Sites sites, double[] wants, boolean[] taken, boolean[] unreachable) {
        for (int listener : Sites.ranked(wants).filter(one -> wants[one] > 0).toArray()) {
            int site = sites.nearest(sites.audience.position(listener), taken);
            if (site >= 0) {
                return site;
            }
            unreachable[listener] = true;
        }
        return -1;
    }
}
