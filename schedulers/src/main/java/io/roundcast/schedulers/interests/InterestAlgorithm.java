package io.roundcast.schedulers.interests;

import io.roundcast.schedulers.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The ways to pick by name. */
public enum InterestAlgorithm implements Algorithm {
    DEFAULT;

    /** The same problem and seed give the same plan. */
    public InterestPlan solve(InterestProblem problem, long seed) {
        List<Pick> open = new ArrayList<>(problem.catalog()
                .map(items -> items.stream().map(item -> new Pick(Optional.of(item.id()), item.position(), 0)))
                .orElseGet(() -> problem.listeners().stream().map(one -> new Pick(Optional.empty(), one.position(), 0)))
                .toList());
        List<Pick> picks = new ArrayList<>();
        List<Position> positions = new ArrayList<>();
        while (picks.size() < problem.picks()) {
            int best = -1;
            double most = 0;
            for (int i = 0; i < open.size(); i++) {
                positions.add(open.get(i).position());
                double added = InterestEvaluator.addedRewards(problem, positions)[picks.size()];
                positions.remove(picks.size());
                if (added > most) {
                    most = added;
                    best = i;
                }
            }
            if (best < 0) {
                break;
            }
            Pick pick = open.remove(best);
            picks.add(new Pick(pick.item(), pick.position(), most));
            positions.add(pick.position());
        }
        return new InterestPlan(label(), picks, InterestEvaluator.reward(problem, positions), OptionalDouble.empty());
    }
}
