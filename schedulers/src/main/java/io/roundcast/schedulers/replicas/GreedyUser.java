package io.roundcast.schedulers.replicas;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Greedy User (Chen, Algorithm 10): takes the users with the fewest sites in reach first, and gives each the site that adds
 * least to the bill. No guarantee, since no user pays for a site that many would share. Time: a sort, and one pass over the
 * pairs in reach.
 */
final class GreedyUser {
    private GreedyUser() {}

    static Layout place(ReplicaProblem problem) {
        Deployment deployment = new Deployment(problem.cloud());
        Map<String, String> assignment = new LinkedHashMap<>();
        for (User user : problem.users().stream()
                .sorted(Comparator.comparingInt(user -> user.sites().size()))
                .toList()) {
            Site site = deployment.cheapest(user, user.gb());
            deployment.open(site, Deployment.ALWAYS);
            assignment.put(user.id(), site.id());
        }
        return deployment.layout(assignment);
    }
}
