package io.roundcast.schedulers.interests;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What to air.
 *
 * @param picks those that add most come first. One that would add nothing is left out, so there may be none
 * @param value the total reward, which is the sum of the picks' rewards
 * @param bound a reward that no plan exceeds, where one is proven
 */
public record InterestPlan(String algorithm, List<Pick> picks, double value, OptionalDouble bound) {
    public InterestPlan {
        picks = List.copyOf(picks);
    }

    public List<Position> positions() {
        return picks.stream().map(Pick::position).toList();
    }
}
