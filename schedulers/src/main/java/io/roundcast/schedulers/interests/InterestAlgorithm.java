package io.roundcast.schedulers.interests;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** The ways to pick, by name. */
public enum InterestAlgorithm implements Algorithm {
    /** Greedy and local search; see {@link CentreSearch} and {@link CatalogSearch}. */
    DEFAULT,
    /** The paper's Algorithm 1; see {@link RoundBased}. With a catalog it is the same as {@link #LOCAL}. */
    ROUND_BASED,
    /** The paper's Algorithm 2; see {@link LocalGreedy}. */
    LOCAL,
    /** The paper's Algorithm 3; see {@link SimpleGreedy}. */
    SIMPLE,
    /** The paper's Algorithm 4; see {@link ComplexGreedy}. */
    COMPLEX,
    /** The best choice from a small catalog, or else of the listeners' own positions; see {@link ExactChoice}. */
    EXACT;

    private static final long MOST_EXACT_PAIRS = 40_000;
    private static final long MOST_GREEDY_PAIRS = 1_000_000_000;

    /**
     * The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if the problem is too large for this algorithm; never for {@link #DEFAULT}
     */
    public InterestPlan solve(InterestProblem problem, long seed) {
        Sites sites = Sites.of(problem, Audience.of(problem));
        int picks = problem.picks();
        checkSize(sites, picks);
        OptionalDouble bound = RewardBound.of(sites, picks);
        if (problem.catalog().isEmpty()) {
            return plan(problem, sites.audience, place(sites, picks, seed), place -> Optional.empty(), bound);
        }
        List<CatalogItem> catalog = problem.catalog().orElseThrow();
        int[] chosen = choose(sites, picks, bound.orElse(sites.audience.totalWeight), seed);
        return plan(
                problem,
                sites.audience,
                sites.positions(chosen),
                place -> Optional.of(catalog.get(chosen[place]).id()),
                // The plan raises a bound to its value, which here is the optimum.
                this == EXACT ? OptionalDouble.of(0) : bound);
    }

    private List<double[]> place(Sites listeners, int picks, long seed) {
        return switch (this) {
            case DEFAULT -> CentreSearch.place(listeners.audience, picks, seed);
            case ROUND_BASED -> RoundBased.place(listeners.audience, picks);
            case COMPLEX -> ComplexGreedy.place(listeners.audience, picks);
            case LOCAL, SIMPLE, EXACT ->
                listeners.positions(choose(listeners, picks, listeners.audience.totalWeight, seed));
        };
    }

    private int[] choose(Sites sites, int picks, double bound, long seed) {
        return switch (this) {
            case DEFAULT -> CatalogSearch.choose(sites, picks, bound, seed);
            case ROUND_BASED, LOCAL -> LocalGreedy.choose(sites, picks);
            case SIMPLE -> SimpleGreedy.choose(sites, picks);
            case COMPLEX -> ComplexGreedy.choose(sites, picks);
            case EXACT -> ExactChoice.choose(sites, picks);
        };
    }

    private void checkSize(Sites sites, int picks) {
        long listeners = sites.audience.size();
        if (this == EXACT) {
            require(sites.pairs(), MOST_EXACT_PAIRS, "users times candidate positions");
        } else if (this == COMPLEX || (this == ROUND_BASED && sites.repeatable)) {
            long widest = Math.max(listeners, sites.size());
            require(picks * listeners * widest, MOST_GREEDY_PAIRS, "picks times users times candidate positions");
        } else if (this == LOCAL || this == ROUND_BASED) {
            require(sites.pairs(), MOST_GREEDY_PAIRS, "users times candidate positions");
        }
    }

    private void require(long size, long most, String measure) {
        if (size > most) {
            throw new InvalidProblemException(
                    "users",
                    label() + " takes at most " + most + " " + measure + ", not " + size
                            + "; use the default algorithm");
        }
    }

    private InterestPlan plan(
            InterestProblem problem,
            Audience audience,
            List<double[]> centres,
            IntFunction<Optional<String>> itemAt,
            OptionalDouble bound) {
        int[] order = LocalGreedy.choose(Sites.onceEach(audience, centres), centres.size());
        List<Position> positions = Arrays.stream(order)
                .mapToObj(place -> Position.of(centres.get(place)))
                .toList();
        double[] rewards = InterestEvaluator.addedRewards(problem, positions);
        List<Pick> picks = new ArrayList<>();
        for (int i = 0; i < order.length; i++) {
            picks.add(new Pick(itemAt.apply(order[i]), positions.get(i), rewards[i]));
        }
        double value = Arrays.stream(rewards).sum();
        return new InterestPlan(
                label(),
                picks,
                value,
                bound.stream().map(most -> Math.max(most, value)).findFirst());
    }
}
