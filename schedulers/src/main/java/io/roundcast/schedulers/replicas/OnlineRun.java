package io.roundcast.schedulers.replicas;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** One billing period under an online scheme, request by request. */
record OnlineRun(Layout layout, Bill bill, Violations violations) {
    /** Preallocated sites are ready when the period starts. */
    static OnlineRun play(OnlineScheme scheme, ReplicaProblem problem, Traffic traffic) {
        Cloud cloud = problem.cloud();
        Deployment deployment = new Deployment(cloud);
        scheme.preallocate(traffic.past(problem))
                .parents()
                .keySet()
                .forEach(site -> deployment.open(cloud.site(site), Deployment.ALWAYS));
        Map<String, User> users = problem.usersById();
        Map<String, String> assignment = new LinkedHashMap<>();
        double delivery = 0;
        double allGb = 0;
        double violatedGb = 0;
        long violated = 0;
        for (Request request : traffic.inOrder()) {
            User user = Objects.requireNonNull(users.get(request.user()));
            long nowMillis = millis(request.atSeconds());
            long readyAtMillis = nowMillis + millis(traffic.provisioningSeconds());
            String site = assignment.computeIfAbsent(
                    user.id(),
                    id -> scheme.assign(deployment, user, request.gb(), readyAtMillis)
                            .id());
            Site server = deployment.serverFor(cloud.site(site), nowMillis);
            delivery += request.gb() * server.download();
            allGb += request.gb();
            if (!user.sites().contains(server.id())) {
                violated++;
                violatedGb += request.gb();
            }
        }
        Layout layout = deployment.layout(assignment);
        return new OnlineRun(
                layout,
                ReplicaEvaluator.bill(cloud, layout, delivery),
                new Violations(violated, violatedGb, allGb == 0 ? 0 : violatedGb / allGb));
    }

    private static long millis(double seconds) {
        return Math.round(seconds * 1000);
    }
}
