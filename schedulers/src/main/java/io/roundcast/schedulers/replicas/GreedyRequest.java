package io.roundcast.schedulers.replicas;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Greedy Request, offline (Chen, Algorithm 11): Greedy User in order of first request, knowing only that request's size. No
 * guarantee. Time: a sort of the requests, and one pass over the pairs in reach.
 */
final class GreedyRequest {
    private GreedyRequest() {}

    /** Users that never ask come last. */
    static Layout place(ReplicaProblem problem, Traffic traffic) {
        Deployment deployment = new Deployment(problem.cloud());
        Map<String, String> assignment = new LinkedHashMap<>();
        List<Request> requests = Stream.concat(traffic.inOrder().stream(), Traffic.of(problem).requests().stream())
                .toList();
        Map<String, User> waiting = problem.usersById();
        for (Request request : requests) {
            User user = waiting.remove(request.user());
            if (user != null) {
                Site site = OnlineScheme.GRO.assign(deployment, user, request.gb(), Deployment.ALWAYS);
                assignment.put(user.id(), site.id());
            }
        }
        return deployment.layout(assignment);
    }
}
