package io.roundcast.schedulers.coded;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.OrTools;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The paper's OCA (Poularakis, chapter 1, section IV) on SCIP, with a binary variable for each file and each way of visiting
 * caches. Optimal, in exponential time at worst; the relaxation is weak, so it suits only a handful of caches and files.
 */
final class IntegerProgram {
    private static final int MOST_CHOICES = 1_000;
    private static final int MOST_NODES = 5_000;
    private static final double FEASIBILITY = 1e-9;

    /** What a walk can fetch of a file from one cache, as a fraction of the file. */
    private record Fetch(int cache, int file, double most) {}

    private final Network network;
    private final MPSolver solver;
    private final Map<Integer, MPConstraint> storage = new HashMap<>();
    private final Map<Fetch, MPVariable> fetched = new HashMap<>();
    private final Map<List<Integer>, MPVariable> held = new HashMap<>();

    private IntegerProgram(Network network, MPSolver solver) {
        this.network = network;
        this.solver = solver;
    }

    static Layout place(Network network, Walks walks) {
        Map<List<Fetch>, Double> choices = choices(network, walks);
        if (choices.isEmpty()) {
            return new Layout(network.caches);
        }
        OrTools.load();
        MPSolver solver = MPSolver.createSolver("SCIP");
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, FEASIBILITY);
            solver.setSolverSpecificParametersAsString("limits/totalnodes = " + MOST_NODES);
            IntegerProgram program = new IntegerProgram(network, solver);
            choices.forEach(program::offer);
            solver.objective().setMaximization();
            if (solver.solve(parameters) != MPSolver.ResultStatus.OPTIMAL) {
                throw new InvalidProblemException(
                        "files",
                        "exact used up its budget before it proved a plan optimal; use the default algorithm, or fewer files");
            }
            return Layout.of(network.caches, program::row);
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    /** Each way in which a file can be completed, with the probability of the requests that it would serve. */
    private static Map<List<Fetch>, Double> choices(Network network, Walks walks) {
        Map<List<Fetch>, Double> choices = new LinkedHashMap<>();
        for (Walks.Walk walk : walks.all) {
            for (int file = 0; file < network.files.length; file++) {
                List<Fetch> fetches = new ArrayList<>();
                for (int stop = 0; stop < walk.caches.length; stop++) {
                    double most = Math.min(walk.fetchable[stop], network.storage[walk.caches[stop]]);
                    fetches.add(new Fetch(walk.caches[stop], file, Math.min(1, most / network.size[file])));
                }
                double chance = walk.chance * network.popularity[walk.origin][file];
                if (chance > 0 && reach(fetches) >= 1 - Network.SHORTFALL) {
                    choices.merge(fetches, chance, Double::sum);
                }
            }
            if (walks.drawn > 0 || choices.size() > MOST_CHOICES) {
                throw new InvalidProblemException(
                        "files",
                        "too large for exact, which must list every walk, and takes " + MOST_CHOICES
                                + " pairs of a file and a way to collect it; use the default algorithm");
            }
        }
        return choices;
    }

    private static double reach(List<Fetch> fetches) {
        return fetches.stream().mapToDouble(Fetch::most).sum();
    }

    private void offer(List<Fetch> fetches, double chance) {
        MPVariable served = solver.makeBoolVar("");
        solver.objective().setCoefficient(served, chance);
        double reach = reach(fetches);
        MPConstraint whole = solver.makeConstraint(0, MPSolver.infinity());
        whole.setCoefficient(served, -Math.min(1, reach));
        for (Fetch fetch : fetches) {
            MPVariable part = fetched.computeIfAbsent(fetch, this::part);
            whole.setCoefficient(part, 1);
            // Tightens the relaxation: what the other caches cannot give must come from this one.
            double least = Math.min(1, reach) - (reach - fetch.most());
            if (least > Network.SHORTFALL && fetches.size() > 1) {
                MPConstraint needed = solver.makeConstraint(0, MPSolver.infinity());
                needed.setCoefficient(part, 1);
                needed.setCoefficient(served, -least);
            }
        }
    }

    private MPVariable part(Fetch fetch) {
        MPVariable part = solver.makeNumVar(0, fetch.most(), "");
        MPConstraint stored = solver.makeConstraint(0, MPSolver.infinity());
        stored.setCoefficient(part, -1);
        stored.setCoefficient(
                held.computeIfAbsent(
                        List.of(fetch.cache(), fetch.file()), unused -> holding(fetch.cache(), fetch.file())),
                unit(fetch.file()) / network.size[fetch.file()]);
        return part;
    }

    private MPVariable holding(int cache, int file) {
        MPVariable units = solver.makeVar(0, network.size[file] / unit(file), network.files[file].symbolSize() > 0, "");
        storage.computeIfAbsent(cache, unused -> solver.makeConstraint(0, 1))
                .setCoefficient(units, unit(file) / network.storage[cache]);
        return units;
    }

    /** What a file's variables count: its symbols, or else the file itself. */
    private double unit(int file) {
        return network.files[file].symbolSize() > 0 ? network.files[file].symbolSize() : network.size[file];
    }

    private double[] row(int cache) {
        double[] row = new double[network.files.length];
        double room = network.storage[cache];
        for (int file = 0; file < row.length; file++) {
            MPVariable units = held.get(List.of(cache, file));
            if (units != null) {
                double count =
                        network.files[file].symbolSize() > 0 ? Math.rint(units.solutionValue()) : units.solutionValue();
                row[file] =
                        network.files[file].roundDown(Math.min(room, Math.min(network.size[file], count * unit(file))));
                room -= row[file];
            }
        }
        return row;
    }
}
