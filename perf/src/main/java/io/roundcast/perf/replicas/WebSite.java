package io.roundcast.perf.replicas;

import io.roundcast.schedulers.replicas.Cloud;
import io.roundcast.schedulers.replicas.Point;
import io.roundcast.schedulers.replicas.ReplicaProblem;
import io.roundcast.schedulers.replicas.Request;
import io.roundcast.schedulers.replicas.Site;
import io.roundcast.schedulers.replicas.Traffic;
import io.roundcast.schedulers.replicas.User;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small web site with the paper's prices and daily volume. Sites and users cluster around cities, in degrees. */
record WebSite(ReplicaProblem problem, Traffic traffic) {
    /** The four parameters of the paper's table 4.4. */
    record Setting(double replicaGb, double distance, int days, int sites) {}

    private static final double[] STORAGE = {0.18, 0.25, 0.15, 0.18};
    private static final double[] UPLOAD = {0.18, 0.18, 0.10, 0.10};
    private static final double[] DOWNLOAD = {0.18, 0.18, 0.17, 0.17};
    private static final double DAILY_GB = 0.268;
    private static final double REQUEST_GB = 25e-6;
    private static final double PROVISIONING_SECONDS = 1200;
    private static final double DAY_SECONDS = 86_400;
    private static final int CITIES = 12;
    private static final int LATER_VISITS = 3;
    private static final double RETURNING = 0.5;

    /** Volumes follow Zipf's law. A user's first request is of the mean size, and the rest comes in a few later visits. */
    static WebSite generate(Setting setting, int count, SplittableRandom random) {
        List<Point> cities = Stream.generate(() -> new Point(random.nextDouble(55), random.nextDouble(22)))
                .limit(CITIES)
                .toList();
        int months = setting.days() > 31 ? 2 : 1;
        List<Site> sites = IntStream.rangeClosed(0, setting.sites())
                .mapToObj(site -> new Site(
                        "site-" + site,
                        months * STORAGE[random.nextInt(4)],
                        UPLOAD[random.nextInt(4)],
                        DOWNLOAD[random.nextInt(4)],
                        Optional.of(near(cities, random))))
                .toList();
        Cloud cloud = new Cloud("site-0", setting.replicaGb(), 1, sites);
        double harmonic =
                IntStream.rangeClosed(1, count).mapToDouble(rank -> 1.0 / rank).sum();
        double end = setting.days() * DAY_SECONDS;
        List<User> users = new ArrayList<>();
        List<Request> requests = new ArrayList<>();
        Map<String, Double> history = new HashMap<>();
        while (users.size() < count) {
            Point position = near(cities, random);
            List<String> reach = cloud.within(position, setting.distance());
            if (reach.isEmpty()) {
                continue;
            }
            String id = "user-" + users.size();
            double dailyGb = DAILY_GB / harmonic / (users.size() + 1);
            double gb = dailyGb * setting.days();
            users.add(new User(id, gb, reach, Optional.of(position)));
            double first = random.nextDouble(end);
            requests.add(new Request(id, first, REQUEST_GB));
            random.doubles(LATER_VISITS, first, end)
                    .forEach(at -> requests.add(new Request(id, at, (gb - REQUEST_GB) / LATER_VISITS)));
            if (users.size() <= count / 10 || random.nextDouble() < RETURNING) {
                history.put(id, dailyGb * Math.min(30, setting.days()) * random.nextDouble(0.5, 1.5));
            }
        }
        return new WebSite(new ReplicaProblem(cloud, users), new Traffic(requests, history, PROVISIONING_SECONDS));
    }

    private static Point near(List<Point> cities, SplittableRandom random) {
        Point city = cities.get(random.nextInt(cities.size()));
        return new Point(random.nextGaussian(city.x(), 2), random.nextGaussian(city.y(), 2));
    }
}
