package io.roundcast.schedulers.coded;

import io.roundcast.schedulers.Algorithm;
import java.util.List;
import java.util.function.Supplier;

/** The coded placement algorithms by name. */
public enum CodedAlgorithm implements Algorithm {
    /** Our best plan; see {@link DefaultSearch}. */
    DEFAULT,
    /** The paper's HUA; see {@link MostPopular}. */
    MOST_POPULAR,
    /** The paper's ACA; see {@link Knapsack}. */
    KNAPSACK,
    /** The paper's OCA; see {@link IntegerProgram}. */
    EXACT;

    /**
     * Places files. The same problem and seed give the same plan.
     *
     * @throws InvalidProblemException if the problem is too large for {@link #EXACT}
     */
    public CodedPlan solve(CodedProblem problem, long seed) {
        CodedEvaluator evaluator = new CodedEvaluator(problem, seed);
        Network network = evaluator.network;
        Visits visits = new Visits(network);
        Knapsack knapsack = new Knapsack(network, visits);
        Valued placed = switch (this) {
            case DEFAULT -> new DefaultSearch(evaluator, visits, DefaultSearch.Effort.THOROUGH, seed).place(knapsack);
            case MOST_POPULAR -> Valued.of(MostPopular.place(network), evaluator.walks);
            case KNAPSACK -> Valued.of(knapsack.layout(), evaluator.walks);
            case EXACT -> Valued.of(IntegerProgram.place(network, evaluator.walks), evaluator.walks);
        };
        return plan(network, placed, this == EXACT ? placed.value() : knapsack.bound());
    }

    /**
     * Places files where some are held already. The default searches briefly, and builds on what is held unless a fresh start
     * gains the margin over that; the others start afresh.
     *
     * @param held within each cache's storage
     */
    public CodedPlan revise(CodedProblem problem, List<Share> held, double margin, long seed) {
        if (this != DEFAULT) {
            return solve(problem, seed);
        }
        CodedEvaluator evaluator = new CodedEvaluator(problem, seed);
        Visits visits = new Visits(evaluator.network);
        Knapsack knapsack = new Knapsack(evaluator.network, visits);
        Supplier<DefaultSearch> search = () -> new DefaultSearch(evaluator, visits, DefaultSearch.Effort.BRISK, seed);
        Valued placed = search.get().place(knapsack);
        if (!held.isEmpty()) {
            Valued kept = Valued.of(search.get().improve(Layout.of(evaluator.network, held)), evaluator.walks);
            placed = placed.value() > kept.value() * (1 + margin) ? placed : kept;
        }
        return plan(evaluator.network, placed, knapsack.bound());
    }

    /** An exact value may pass its bound by rounding, and then takes the bound's place. */
    private CodedPlan plan(Network network, Valued placed, double bound) {
        Evaluation evaluation = placed.evaluation();
        return new CodedPlan(
                label(),
                placed.layout().shares(network),
                evaluation,
                evaluation.isSampled() ? bound : Math.max(bound, evaluation.value()));
    }
}
