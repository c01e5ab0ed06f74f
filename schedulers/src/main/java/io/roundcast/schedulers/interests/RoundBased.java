package io.roundcast.schedulers.interests;

import io.roundcast.schedulers.interests.Ascent.Summit;
import java.util.ArrayList;
import java.util.List;

/**
 * Algorithm 1 of Wang, Guo and Wu: each round takes the position that adds most. Its ratio of 1 - (1 - 1/k)^k for k picks
 * assumes that a round is solved exactly, for which the paper gives no method. Here a round climbs from the most
 * promising starts, which proves only the 1 - (1 - 1/n)^k of {@link LocalGreedy} for n listeners, in O(k n^2) distances.
 */
final class RoundBased {
    private static final int CLIMBS = 24;

    private RoundBased() {}

    static List<double[]> place(Audience audience, int picks) {
        Sites starts = Starts.of(audience);
        Coverage coverage = new Coverage(audience);
        List<double[]> centres = new ArrayList<>();
        for (int round = 0; round < picks; round++) {
            Summit best = Sites.ranked(starts.gains(coverage))
                    .limit(CLIMBS)
                    .mapToObj(start -> Ascent.climb(coverage, List.of(starts.position(start)), 60, 0.2, 1e-4))
                    .reduce(new Summit(List.of(), coverage.reward()), Summit::orBetter);
            if (best.centres().isEmpty()) {
                break;
            }
            centres.addAll(best.centres());
            coverage.add(audience.footprint(best.centres().get(0)));
        }
        return centres;
    }
}
