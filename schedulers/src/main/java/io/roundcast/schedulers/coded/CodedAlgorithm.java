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
        Layout layout = switch (this) {
            case DEFAULT -> new DefaultSearch(evaluator, visits, DefaultSearch.Effort.THOROUGH, seed).place(knapsack);
            case MOST_POPULAR -> MostPopular.place(network);
            case KNAPSACK -> knapsack.layout();
            case EXACT -> IntegerProgram.place(network, evaluator.walks);
        };
        return plan(evaluator, layout, knapsack.bound());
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
        CodedPlan fresh = plan(evaluator, search.get().place(knapsack), knapsack.bound());
        if (held.isEmpty()) {
            return fresh;
        }
        CodedPlan kept = plan(evaluator, search.get().improve(Layout.of(evaluator.network, held)), knapsack.bound());
        return fresh.value() > kept.value() * (1 + margin) ? fresh : kept;
    }

    private CodedPlan plan(CodedEvaluator evaluator, Layout layout, double bound) {
        Evaluation evaluation = evaluator.walks.evaluate(layout);
        double proven = this == EXACT ? 0 : bound;
        return new CodedPlan(
                label(),
                layout.shares(evaluator.network),
                evaluation,
                evaluation.isSampled() ? bound : Math.max(proven, evaluation.value()));
    }
}
