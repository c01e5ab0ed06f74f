package io.roundcast.schedulers.replicas;

import java.util.Map;
import java.util.Objects;

/** Prices a layout. */
final class ReplicaEvaluator {
    private ReplicaEvaluator() {}

    /** With each user's whole volume served by its site. */
    static Bill bill(ReplicaProblem problem, Layout layout) {
        double delivery = 0;
        for (User user : problem.users()) {
            String site = Objects.requireNonNull(layout.assignment().get(user.id()));
            delivery += user.gb() * problem.cloud().site(site).download();
        }
        return bill(problem.cloud(), layout, delivery);
    }

    static Bill bill(Cloud cloud, Layout layout, double delivery) {
        double storage = 0;
        double updates = 0;
        for (Map.Entry<String, String> feed : layout.parents().entrySet()) {
            Site site = cloud.site(feed.getKey());
            storage += cloud.storageCost(site);
            updates += cloud.updateCost(site, cloud.site(feed.getValue()));
        }
        return new Bill(storage, updates, delivery);
    }
}
