package io.roundcast.perf.replicas;

import io.roundcast.schedulers.replicas.Cloud;
import io.roundcast.schedulers.replicas.ReplicaProblem;
import io.roundcast.schedulers.replicas.Site;
import io.roundcast.schedulers.replicas.User;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Problems in which reach is drawn at random, which makes them harder than those on a plane. */
final class Markets {
    private Markets() {}

    /** Set cover with costs from 1 to 100, shaped like those of Beasley's OR-Library. */
    static ReplicaProblem cover(int users, int sites, int inReach, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Cloud cloud = new Cloud("origin", 1, 0, sites(0, sites, id -> new Site(id, random.nextInt(1, 101), 0, 0)));
        return new ReplicaProblem(cloud, users(users, sites, inReach, random));
    }

    /** Storage, updates and delivery all matter, and the origin's download price is high. */
    static ReplicaProblem clouds(int users, int sites, int inReach, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Function<String, Site> priced = id ->
                new Site(id, random.nextDouble(0.1, 0.3), random.nextDouble(0.05, 0.2), random.nextDouble(0.04, 0.2));
        Cloud cloud = new Cloud("origin", 5, 1, sites(0.5, sites, priced));
        return new ReplicaProblem(cloud, users(users, sites, inReach, random));
    }

    private static List<Site> sites(double originDownload, int count, Function<String, Site> priced) {
        List<Site> sites = new ArrayList<>(List.of(new Site("origin", 0, 0, originDownload)));
        IntStream.range(0, count).forEach(site -> sites.add(priced.apply("site-" + site)));
        return sites;
    }

    private static List<User> users(int count, int sites, int inReach, SplittableRandom random) {
        return IntStream.range(0, count)
                .mapToObj(user -> new User(
                        "user-" + user,
                        random.nextExponential(),
                        random.ints(0, sites)
                                .distinct()
                                .limit(inReach)
                                .mapToObj(site -> "site-" + site)
                                .toList()))
                .toList();
    }
}
