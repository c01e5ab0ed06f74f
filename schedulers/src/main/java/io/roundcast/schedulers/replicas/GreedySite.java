package io.roundcast.schedulers.replicas;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Greedy Site (Chen, Algorithm 9): opens the site that serves its unassigned users at the least cost per GB, and gives it all
 * of them. The origin competes like any site, at no cost of opening. No guarantee, since a site takes even the users that
 * another would serve for less. Time: one pass over the sites for each that opens, and two over the pairs in reach.
 */
final class GreedySite {
    private final List<Site> sites;
    private final List<User> users;
    private final Coverage coverage;
    private final Deployment deployment;
    private final Map<String, String> assignment = new LinkedHashMap<>();
    private final double[] waitingGb;
    private final int[] waitingUsers;

    private GreedySite(ReplicaProblem problem) {
        sites = problem.cloud().sites();
        users = problem.users();
        coverage = Coverage.of(problem);
        deployment = new Deployment(problem.cloud());
        waitingGb = new double[sites.size()];
        waitingUsers = new int[sites.size()];
    }

    static Layout place(ReplicaProblem problem) {
        return new GreedySite(problem).place();
    }

    private Layout place() {
        for (int user = 0; user < users.size(); user++) {
            count(user, 1);
        }
        while (assignment.size() < users.size()) {
            int best = mostUseful();
            deployment.open(sites.get(best), Deployment.ALWAYS);
            for (int user : coverage.audience[best]) {
                if (assignment.putIfAbsent(users.get(user).id(), sites.get(best).id()) == null) {
                    count(user, -1);
                }
            }
        }
        return deployment.layout(assignment);
    }

    private void count(int user, int sign) {
        for (int site : coverage.reach[user]) {
            waitingGb[site] += sign * users.get(user).gb();
            waitingUsers[site] += sign;
        }
    }

    /** Users without volume leave the cost per GB infinite, so the cost per user breaks ties. */
    private int mostUseful() {
        int best = -1;
        double leastPerGb = 0;
        double leastPerUser = 0;
        for (int site = 0; site < sites.size(); site++) {
            if (waitingUsers[site] == 0) {
                continue;
            }
            double opening = deployment.openingCost(sites.get(site));
            double perGb = waitingGb[site] > 0
                    ? sites.get(site).download() + opening / waitingGb[site]
                    : Double.POSITIVE_INFINITY;
            double perUser = opening / waitingUsers[site];
            if (best < 0 || perGb < leastPerGb || (perGb == leastPerGb && perUser < leastPerUser)) {
                best = site;
                leastPerGb = perGb;
                leastPerUser = perUser;
            }
        }
        return best;
    }
}
