package io.roundcast.schedulers.contacts;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import com.google.ortools.sat.SatParameters.SearchBranching;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The paper's integer programs (Chen, section 3.4.2) on CP-SAT: the time-indexed one where starts are few, and otherwise
 * the start-time one, whose size does not depend on the length of windows. Optimal, in exponential time at worst.
 */
final class ExactScheduler {
    private static final int MOST_INSTANCES = 30_000;
    private static final int MOST_ENTRIES = 3_000_000;
    private static final int MOST_OPTIONS = 300;
    private static final double DETERMINISTIC_SECONDS = 30;
    private static final int ROOT_ITERATIONS = 100_000;
    private static final long STEPS_PER_INSTANCE = 2_000;

    private final Options options;
    private final CpModel model = new CpModel();
    private final CpSolver solver = new CpSolver();

    private ExactScheduler(Options options) {
        this.options = options;
        solver.getParameters()
                .setNumWorkers(1)
                .setLinearizationLevel(2)
                .setAbsoluteGapLimit(1e-9)
                .setMaxDeterministicTime(DETERMINISTIC_SECONDS);
    }

    static List<Booking> schedule(Options options) {
        if (options.heaviest() == 0) {
            return List.of();
        }
        Instances instances = options.instances() <= MOST_INSTANCES ? new Instances(options) : null;
        double entries = options.all.stream()
                .mapToDouble(option -> (double) option.starts() * Math.min(option.slots(), MOST_INSTANCES))
                .sum();
        if (instances != null && entries <= MOST_ENTRIES) {
            OrTools.load();
            return new ExactScheduler(options).timeIndexed(instances);
        }
        if (options.all.size() <= MOST_OPTIONS) {
            OrTools.load();
            return new ExactScheduler(options).startTimes();
        }
        throw new InvalidProblemException(
                "jobs",
                "too large for exact, which takes " + MOST_OPTIONS + " windows, counted for each channel, or else "
                        + MOST_INSTANCES + " possible starts that cover " + MOST_ENTRIES
                        + " slots; use the default algorithm");
    }

    private List<Booking> timeIndexed(Instances instances) {
        Literal[] taken = choices(instances.all.stream().map(Booking::option).toList());
        // Only the moments at which an instance can start need a row.
        NavigableMap<Integer, List<Literal>> rows = new TreeMap<>();
        Arrays.stream(instances.clear).forEach(moment -> rows.putIfAbsent(moment, new ArrayList<>()));
        double bound = UpperBound.of(options, DefaultScheduler.BRISK);
        Set<Booking> hint =
                new HashSet<>(DefaultScheduler.schedule(options, bound, STEPS_PER_INSTANCE * taken.length, 1));
        for (int at = 0; at < taken.length; at++) {
            for (List<Literal> row :
                    rows.subMap(instances.clear[at], true, at, true).values()) {
                row.add(taken[at]);
            }
            model.addHint(taken[at], hint.contains(instances.all.get(at)));
        }
        rows.values().forEach(model::addAtMostOne);
        // The relaxation is nearly tight, so the budget is best spent on it alone.
        solver.getParameters()
                .setCpModelPresolve(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setAddLpConstraintsLazily(false)
                .setRootLpIterations(ROOT_ITERATIONS)
                .setSearchBranching(SearchBranching.LP_SEARCH);
        return chosen(taken).mapToObj(instances.all::get).toList();
    }

    private List<Booking> startTimes() {
        Literal[] taken = choices(options.all);
        IntVar[] delays = new IntVar[taken.length];
        Map<Integer, List<IntervalVar>> byLane = new TreeMap<>();
        for (int at = 0; at < taken.length; at++) {
            Option option = options.all.get(at);
            delays[at] = model.newIntVar(0, option.starts() - 1, "");
            byLane.computeIfAbsent(option.lane(), lane -> new ArrayList<>())
                    .add(model.newOptionalFixedSizeIntervalVar(
                            LinearExpr.affine(delays[at], 1, option.firstStart()), option.slots(), taken[at], ""));
        }
        byLane.values().forEach(model::addNoOverlap);
        return chosen(taken)
                .mapToObj(at ->
                        new Booking(options.all.get(at), options.all.get(at).firstStart() + solver.value(delays[at])))
                .toList();
    }

    /** A variable for each choice, at most one of them for a job, and the objective. */
    private Literal[] choices(List<Option> choices) {
        Literal[] taken = new Literal[choices.size()];
        Map<Integer, List<Literal>> byJob = new TreeMap<>();
        for (int at = 0; at < taken.length; at++) {
            taken[at] = model.newBoolVar("");
            byJob.computeIfAbsent(choices.get(at).job(), job -> new ArrayList<>())
                    .add(taken[at]);
        }
        byJob.values().forEach(model::addAtMostOne);
        // Scaling by a power of ten keeps decimal weights whole for the solver, which then rounds its bound.
        double unit = Math.pow(10, Math.floor(Math.log10(options.heaviest())));
        model.maximize(DoubleLinearExpr.weightedSum(
                taken,
                choices.stream().mapToDouble(option -> option.weight() / unit).toArray()));
        return taken;
    }

    private IntStream chosen(Literal[] taken) {
        if (solver.solve(model) != CpSolverStatus.OPTIMAL) {
            throw new InvalidProblemException(
                    "jobs",
                    "exact used up its budget before it proved a plan optimal; use the default algorithm, or fewer jobs");
        }
        return IntStream.range(0, taken.length).filter(at -> solver.booleanValue(taken[at]));
    }
}
