package io.roundcast.perf.coded;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.coded.CodedAlgorithm;
import io.roundcast.schedulers.coded.CodedPlan;
import io.roundcast.schedulers.coded.CodedProblem;
import java.io.PrintWriter;
import java.util.Locale;

/** 623 caches and 10,000 files with a deadline of 10, against a tenth of the caches. */
public final class CodedSpeed implements Study {
    @Override
    public void run(PrintWriter out, boolean quick) {
        int caches = quick ? 20 : 623;
        int files = quick ? 10 : 10_000;
        int deadline = quick ? 1 : 10;
        CodedProblem full = problem(caches, files, deadline);
        CodedProblem tenth = problem(caches / 10, files, deadline);
        Scaling scaling = new Scaling(out);
        scaling.measure("default", full, tenth, problem -> describe(CodedAlgorithm.DEFAULT, problem));
        scaling.measure("knapsack", full, tenth, problem -> describe(CodedAlgorithm.KNAPSACK, problem));
    }

    private static CodedProblem problem(int caches, int files, int deadline) {
        return new Campus(caches, files, deadline, 0.05, 1, 0.3).problem(0.25, 1);
    }

    private static String describe(CodedAlgorithm algorithm, CodedProblem problem) {
        CodedPlan plan = algorithm.solve(problem, 1);
        return String.format(
                Locale.ROOT, "%.4f ± %.4f", plan.value(), plan.evaluation().standardError());
    }
}
