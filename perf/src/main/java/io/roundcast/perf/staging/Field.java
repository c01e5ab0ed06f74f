package io.roundcast.perf.staging;

import io.roundcast.schedulers.staging.Layout;
import io.roundcast.schedulers.staging.Node;
import io.roundcast.schedulers.staging.Occupation;
import io.roundcast.schedulers.staging.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/** The random missions of section 2.5.1, on a square of side 100. A study changes the fields that it varies. */
final class Field {
    static final double SIDE = 100;
    private static final int NODE_CAPACITY = 10;

    int items = 60;
    int nodes = 60;
    int sources = 20;
    int users = 30;
    int largestItem = 10;
    double requestProbability = 0.2;
    double pushWeight = 0.2;

    /** The side of the square in the middle where the users are. */
    double site = SIDE;

    double participation;
    int userCapacity = 10;
    Occupation occupation = Occupation.NONE;

    /** With the paper's ratios of items, nodes, sources and users. */
    void scaleTo(int count) {
        items = count;
        nodes = count;
        sources = Math.max(1, count / 3);
        users = Math.max(1, count / 2);
    }

    Layout draw(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<Node> stores = new ArrayList<>();
        while (stores.size() < nodes) {
            stores.add(new Node("n" + stores.size(), NODE_CAPACITY, Optional.of(point(random, SIDE))));
        }
        List<Layout.Source> origins = new ArrayList<>();
        while (origins.size() < sources) {
            origins.add(new Layout.Source("s" + origins.size(), point(random, SIDE)));
        }
        List<Layout.Data> data = new ArrayList<>();
        while (data.size() < items) {
            data.add(new Layout.Data(
                    "d" + data.size(), 1 + random.nextInt(largestItem), Optional.of("s" + random.nextInt(sources))));
        }
        List<Layout.User> team = new ArrayList<>();
        while (team.size() < users) {
            List<String> needs = data.stream()
                    .filter(item -> random.nextDouble() < requestProbability)
                    .map(Layout.Data::id)
                    .toList();
            long shared = random.nextDouble() < participation ? userCapacity : 0;
            team.add(new Layout.User("u" + team.size(), point(random, site), shared, needs));
        }
        return new Layout(pushWeight, occupation, stores, origins, team, data);
    }

    private static Point point(Random random, double side) {
        return new Point(side * (random.nextDouble() - 0.5), side * (random.nextDouble() - 0.5));
    }
}
