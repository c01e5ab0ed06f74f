package io.roundcast.schedulers.contacts;

import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.OrTools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Jobs of one slot, matched to slots (Chen, section 3.4.4.1) by a minimum-cost flow. Slots that lie in the same windows form
 * one node, so the length of windows costs nothing. Optimal for weights rounded to a billionth of the heaviest.
 */
final class MatchingScheduler {
    private static final double COST_OF_HEAVIEST = 1e9;
    private static final int MOST_ARCS = 3_000_000;

    /** An option's claim on the run of slots that starts here. */
    private record Claim(Option option, long firstSlot, int node, int arc) {}

    private MatchingScheduler() {}

    static List<Booking> schedule(Options options) {
        options.requireUnitJobs("matching");
        if (options.heaviest() == 0) {
            return List.of();
        }
        OrTools.load();
        MinCostFlow flow = new MinCostFlow();
        try {
            List<Claim> claims = pose(options, flow);
            MinCostFlowBase.Status status = flow.solve();
            if (status != MinCostFlowBase.Status.OPTIMAL) {
                throw new IllegalStateException("the matching's flow ended as " + status);
            }
            long[] used = new long[flow.getNumNodes()];
            List<Booking> chosen = new ArrayList<>();
            for (Claim claim : claims) {
                if (flow.getFlow(claim.arc()) > 0) {
                    chosen.add(new Booking(claim.option(), claim.firstSlot() + used[claim.node()]++));
                }
            }
            return chosen;
        } finally {
            flow.delete();
        }
    }

    private static List<Claim> pose(Options options, MinCostFlow flow) {
        int sink = options.jobs();
        flow.setNodeSupply(sink, -options.jobs());
        for (int job = 0; job < options.jobs(); job++) {
            flow.setNodeSupply(job, 1);
            flow.addArcWithCapacityAndUnitCost(job, sink, 1, 0);
        }
        double heaviest = options.heaviest();
        List<Claim> claims = new ArrayList<>();
        int firstNode = sink + 1;
        for (int lane = 0; lane < options.lanes.count(); lane++) {
            long[] edges = Arrays.stream(options.ofLane(lane))
                    .flatMapToLong(option -> LongStream.of(option.firstStart(), option.lastEnd()))
                    .sorted()
                    .distinct()
                    .toArray();
            for (int run = 0; run + 1 < edges.length; run++) {
                flow.addArcWithCapacityAndUnitCost(
                        firstNode + run, sink, Math.min(options.jobs(), edges[run + 1] - edges[run]), 0);
            }
            for (Option option : options.ofLane(lane)) {
                long cost = -Math.round(option.weight() / heaviest * COST_OF_HEAVIEST);
                for (int run = Arrays.binarySearch(edges, option.firstStart()); edges[run] < option.lastEnd(); run++) {
                    int arc = flow.addArcWithCapacityAndUnitCost(option.job(), firstNode + run, 1, cost);
                    claims.add(new Claim(option, edges[run], firstNode + run, arc));
                }
                if (claims.size() > MOST_ARCS) {
                    throw new InvalidProblemException(
                            "jobs",
                            "too many windows overlap for matching, which takes " + MOST_ARCS
                                    + " pairs of a job and a run of slots; use the default algorithm");
                }
            }
            firstNode += edges.length;
        }
        return claims;
    }
}
