package io.roundcast.schedulers.caching;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schedulers.caching.CachingPlan.Route;
import io.roundcast.schedulers.caching.CachingProblem.Cell;
import io.roundcast.schedulers.caching.CachingProblem.User;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks plans against the problem's own words, and shares no code with the solvers. */
final class Verifier {
    private Verifier() {}

    /** Checks that the plan keeps every limit and that no routing serves more, and returns its value. */
    static long verify(CachingProblem problem, CachingPlan plan) {
        for (Cell cache : problem.caches()) {
            List<String> files = plan.placement().get(cache.id());
            assertThat(files).doesNotHaveDuplicates();
            assertThat(files.stream().mapToLong(problem::sizeOf).sum()).isLessThanOrEqualTo(cache.storage());
            assertThat(plan.routing().stream()
                            .filter(route -> route.cache().equals(cache.id()))
                            .mapToLong(Route::requests)
                            .sum())
                    .isLessThanOrEqualTo(cache.bandwidth());
        }
        long value = 0;
        for (User user : problem.users()) {
            Map<String, Long> left = new HashMap<>(user.requests());
            for (Route route : plan.routing()) {
                if (route.user().equals(user.id())) {
                    assertThat(user.caches()).contains(route.cache());
                    assertThat(plan.placement().get(route.cache())).contains(route.file());
                    assertThat(route.requests()).isBetween(1L, left.get(route.file()));
                    left.merge(route.file(), -route.requests(), Long::sum);
                    value += route.requests();
                }
            }
        }
        assertThat(value).isEqualTo(plan.value()).isEqualTo(leastCut(problem, plan.placement()));
        return value;
    }

    /** By trying every placement. */
    static long optimum(CachingProblem problem) {
        List<String> files = problem.users().stream()
                .flatMap(user -> user.requests().keySet().stream())
                .distinct()
                .toList();
        return optimum(problem, files, new HashMap<>(), 0);
    }

    private static long optimum(
            CachingProblem problem, List<String> files, Map<String, List<String>> placement, int at) {
        if (at == problem.caches().size()) {
            return leastCut(problem, placement);
        }
        Cell cache = problem.caches().get(at);
        long best = 0;
        for (int subset = 0; subset < 1 << files.size(); subset++) {
            int bits = subset;
            List<String> held = files.stream()
                    .filter(file -> (bits >> files.indexOf(file) & 1) == 1)
                    .toList();
            if (held.stream().mapToLong(problem::sizeOf).sum() <= cache.storage()) {
                placement.put(cache.id(), held);
                best = Math.max(best, optimum(problem, files, placement, at + 1));
            }
        }
        return best;
    }

    /** The most that a placement serves is the least, over sets of caches, of their bandwidth and all that the others reach. */
    private static long leastCut(CachingProblem problem, Map<String, List<String>> placement) {
        List<Cell> caches = problem.caches();
        long[] requestsByHolders = new long[1 << caches.size()];
        for (User user : problem.users()) {
            user.requests().forEach((file, requests) -> {
                int holders = 0;
                for (int at = 0; at < caches.size(); at++) {
                    String id = caches.get(at).id();
                    holders |= user.caches().contains(id) && placement.get(id).contains(file) ? 1 << at : 0;
                }
                requestsByHolders[holders] += requests;
            });
        }
        double least = Double.POSITIVE_INFINITY;
        for (int full = 0; full < requestsByHolders.length; full++) {
            double cut = 0;
            for (int at = 0; at < caches.size(); at++) {
                cut += (full >> at & 1) == 1 ? (double) caches.get(at).bandwidth() : 0;
            }
            for (int holders = 0; holders < requestsByHolders.length; holders++) {
                cut += (holders & ~full) != 0 ? (double) requestsByHolders[holders] : 0;
            }
            least = Math.min(least, cut);
        }
        return (long) least;
    }
}
