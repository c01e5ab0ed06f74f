package io.roundcast.schedulers.caching;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.roundcast.schedulers.OrTools;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The reduction to unsplittable hard-capacitated facility location (Poularakis, section IV). Each copy is a facility with its
 * cache's bandwidth as capacity, and each request a client. Two kinds of virtual client keep a cache's limits: blockers,
 * each as large as a facility, for the files that it has no room for; and fillers of size 1, which take all of the remaining
 * capacity but one bandwidth. A facility without a blocker is a file that the cache holds.
 *
 * <p>An instance is solved by rounding its relaxation, which has no guarantee. A small one with files of one size then goes
 * to CP-SAT, and is optimal unless the budget ends. Requests beyond a cache's bandwidth go to the main station.
 */
final class FacilityLocation {
    private static final int MOST_LINKS = 1_500;
    private static final double DETERMINISTIC_SECONDS = 1;

    private final Network network;
    private final Flow rounded;
    private final CpModel model = new CpModel();
    private final IntVar[] blocked;
    private final LinearExprBuilder[] assigned;

    private FacilityLocation(Flow rounded) {
        this.network = rounded.network;
        this.rounded = rounded;
        blocked = new IntVar[network.copies];
        assigned = new LinearExprBuilder[network.copies];
        Arrays.setAll(assigned, facility -> LinearExpr.newBuilder());
    }

    static BitSet place(Network network, long[] bandwidth) {
        Flow rounded = round(network, bandwidth);
        if (network.links > MOST_LINKS
                || Arrays.stream(network.copySize).distinct().count() != 1) {
            return rounded.placement();
        }
        OrTools.load();
        return new FacilityLocation(rounded).solve(bandwidth).orElseGet(rounded::placement);
    }

    /**
     * If blockers may be split, they fit around any routing within the bandwidth, so the relaxation is a maximum flow with all
     * facilities free. Half of the blockers that are left settle on those least used, and the flow is mended, until all have.
     */
    private static Flow round(Network network, long[] bandwidth) {
        Flow flow = new Flow(network, bandwidth);
        int[][] free = network.copiesOf.clone();
        for (int[] facilities : free) {
            for (int at = facilities.length - 1; at >= 0; at--) {
                flow.flip(facilities[at]);
            }
        }
        boolean settling = true;
        while (settling) {
            flow.reroute();
            settling = false;
            for (int cache = 0; cache < network.caches; cache++) {
                int[] ranked = Ranking.falling(
                        free[cache], facility -> (double) flow.carried(facility) / (double) network.copySize[facility]);
                BitSet fitting = new BitSet();
                network.pack(ranked, network.storage.clone(), fitting);
                int blockers = (ranked.length - fitting.cardinality() + 1) / 2;
                settling |= blockers > 0;
                for (int at = ranked.length - 1; blockers > 0; at--) {
                    if (!fitting.get(ranked[at])) {
                        flow.flip(ranked[at]);
                        blockers--;
                    }
                }
                free[cache] = Arrays.stream(free[cache]).filter(flow::holds).toArray();
            }
        }
        return flow;
    }

    /** Clients that are alike share a variable. Only the main station costs more than the least, so its clients are the cost. */
    private Optional<BitSet> solve(long[] bandwidth) {
        LinearExprBuilder atMainStation = LinearExpr.newBuilder();
        for (int cache = 0; cache < network.caches; cache++) {
            Arrays.stream(network.copiesOf[cache])
                    .forEach(facility -> blocked[facility] = variable(1, rounded.holds(facility) ? 0 : 1));
        }
        for (int demand = 0; demand < network.demands.requests.length; demand++) {
            atMainStation.add(assignRequests(demand));
        }
        for (int cache = 0; cache < network.caches; cache++) {
            assignVirtualClients(cache, bandwidth[cache]);
        }
        model.minimize(atMainStation);
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1).setLinearizationLevel(2).setMaxDeterministicTime(DETERMINISTIC_SECONDS);
        CpSolverStatus status = solver.solve(model);
        long served = Arrays.stream(network.demands.requests).sum();
        if ((status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE)
                || served - solver.value(atMainStation) < rounded.served()) {
            return Optional.empty();
        }
        BitSet placement = new BitSet();
        for (int facility = 0; facility < blocked.length; facility++) {
            placement.set(facility, solver.value(blocked[facility]) == 0);
        }
        return Optional.of(placement);
    }

    /** Returns the number of the demand's clients that the main station takes. */
    private LinearExprBuilder assignRequests(int demand) {
        long clients = network.demands.requests[demand];
        LinearExprBuilder left = LinearExpr.newBuilder().add(clients);
        for (int link = network.firstLink[demand]; link < network.firstLink[demand + 1]; link++) {
            int facility = network.linkCopy[link];
            IntVar here = variable(clients, rounded.routed(link));
            assigned[facility].add(here);
            left.addTerm(here, -1);
            // The capacity implies this, but the solver's relaxation is far tighter with it.
            model.addLessOrEqual(LinearExpr.newBuilder().add(here).addTerm(blocked[facility], clients), clients);
        }
        model.addGreaterOrEqual(left, 0);
        return left;
    }

    private void assignVirtualClients(int cache, long bandwidth) {
        int[] facilities = network.copiesOf[cache];
        if (facilities.length == 0) {
            return;
        }
        long capacity = Math.min(
                bandwidth,
                Arrays.stream(facilities)
                        .mapToLong(facility -> network.copyRequests[facility])
                        .sum());
        long files = Math.min(facilities.length, network.storage[cache] / network.copySize[facilities[0]]);
        LinearExprBuilder blockers = LinearExpr.newBuilder();
        LinearExprBuilder fillers = LinearExpr.newBuilder();
        for (int facility : facilities) {
            IntVar filled = model.newIntVar(0, capacity, "");
            blockers.add(blocked[facility]);
            fillers.add(filled);
            model.addLessOrEqual(assigned[facility].add(filled).addTerm(blocked[facility], capacity), capacity);
        }
        model.addEquality(blockers, facilities.length - files);
        model.addEquality(fillers, (files - 1) * capacity);
    }

    private IntVar variable(long most, long hint) {
        IntVar variable = model.newIntVar(0, most, "");
        model.addHint(variable, hint);
        return variable;
    }
}
