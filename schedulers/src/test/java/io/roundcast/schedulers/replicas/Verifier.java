package io.roundcast.schedulers.replicas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks and prices layouts from the definition, without the evaluator and without assuming anything of the best tree. */
final class Verifier {
    private Verifier() {}

    static void verify(ReplicaProblem problem, ReplicaPlan plan) {
        Map<String, String> parents = plan.layout().parents();
        String origin = problem.cloud().origin().id();
        assertThat(parents).doesNotContainKey(origin);
        double bill = treeCost(problem.cloud(), parents);
        for (User user : problem.users()) {
            String site = Objects.requireNonNull(plan.layout().assignment().get(user.id()));
            assertThat(user.sites()).contains(site);
            assertThat(site.equals(origin) || parents.containsKey(site)).isTrue();
            bill += user.gb() * problem.cloud().site(site).download();
        }
        assertThat(plan.value()).isCloseTo(bill, within(1e-9));
    }

    /** Tries every parent, or none, for every site. */
    static double optimum(ReplicaProblem problem) {
        List<Site> others = new ArrayList<>(problem.cloud().sites());
        others.remove(problem.cloud().origin());
        return optimum(problem, others, new HashMap<>());
    }

    private static double optimum(ReplicaProblem problem, List<Site> undecided, Map<String, String> parents) {
        Cloud cloud = problem.cloud();
        if (undecided.isEmpty()) {
            double bill = treeCost(cloud, parents);
            for (User user : problem.users()) {
                bill += user.sites().stream()
                        .filter(site -> parents.containsKey(site)
                                || site.equals(cloud.origin().id()))
                        .map(site -> user.gb() * cloud.site(site).download())
                        .min(Comparator.naturalOrder())
                        .orElse(Double.POSITIVE_INFINITY);
            }
            return bill;
        }
        List<Site> rest = undecided.subList(1, undecided.size());
        double best = optimum(problem, rest, parents);
        for (Site parent : cloud.sites()) {
            parents.put(undecided.get(0).id(), parent.id());
            best = Math.min(best, optimum(problem, rest, parents));
        }
        parents.remove(undecided.get(0).id());
        return best;
    }

    /** Infinite unless the origin feeds every site. */
    private static double treeCost(Cloud cloud, Map<String, String> parents) {
        double cost = 0;
        for (Map.Entry<String, String> feed : parents.entrySet()) {
            String ancestor = feed.getKey();
            for (int step = 0; step < parents.size(); step++) {
                ancestor = parents.getOrDefault(ancestor, ancestor);
            }
            if (!ancestor.equals(cloud.origin().id())) {
                return Double.POSITIVE_INFINITY;
            }
            Site site = cloud.site(feed.getKey());
            cost += cloud.storageCost(site)
                    + cloud.updateGb()
                            * (site.upload() + cloud.site(feed.getValue()).download());
        }
        return cost;
    }
}
