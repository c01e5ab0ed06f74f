package io.roundcast.perf.gather;

import io.roundcast.schedulers.gather.DataClass;
import io.roundcast.schedulers.gather.GatherProblem;
import io.roundcast.schedulers.gather.Item;
import io.roundcast.schedulers.gather.Point;
import io.roundcast.schedulers.gather.Terrain;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sensors strewn over a square, with as many items as sensors, each at a random one. As in the paper, the tree is that of
 * fewest hops and weights are from 1 to 30. The paper gives no ranges: here a node reaches about 8 others in the open, and
 * disturbs those within 1.5 times that distance.
 */
final class SensorField {
    private static final double NEIGHBOURS = 8;
    private static final double INTERFERENCE_RANGE = 1.5;
    private static final int HEAVIEST = 30;
    private static final String SINK = "sink";

    private SensorField() {}

    /** With as many classes as sensors, each item has its own. Deadlines are drawn from 1 to the longest. */
    static GatherProblem draw(int sensors, int classCount, int longestDeadline, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Terrain terrain = connected(sensors, random);
        List<DataClass> classes = IntStream.range(0, classCount)
                .mapToObj(at -> new DataClass("c" + at, 1 + random.nextInt(longestDeadline)))
                .toList();
        List<Item> items = IntStream.range(0, sensors)
                .mapToObj(at -> new Item(
                        "i" + at,
                        "s" + random.nextInt(sensors),
                        "c" + (classCount == sensors ? at : random.nextInt(classCount)),
                        1 + random.nextInt(HEAVIEST)))
                .toList();
        return new GatherProblem(SINK, terrain.parents(SINK), terrain.interference(), classes, items);
    }

    /** Sensors that cannot reach the sink are strewn again. */
    private static Terrain connected(int sensors, SplittableRandom random) {
        double side = Math.sqrt(sensors * Math.PI / NEIGHBOURS);
        Supplier<Point> anywhere = () -> new Point(random.nextDouble(side), random.nextDouble(side));
        List<Point> joined = new ArrayList<>(List.of(anywhere.get()));
        while (joined.size() <= sensors) {
            List<Point> loose = new ArrayList<>(Stream.generate(anywhere)
                    .limit(sensors + 1L - joined.size())
                    .toList());
            for (int at = 0; at < joined.size(); at++) {
                Point relay = joined.get(at);
                List<Point> reached =
                        loose.stream().filter(point -> inReach(relay, point)).toList();
                joined.addAll(reached);
                reached.forEach(loose::remove);
            }
        }
        Map<String, Point> positions = new LinkedHashMap<>();
        joined.forEach(point -> positions.put(positions.isEmpty() ? SINK : "s" + (positions.size() - 1), point));
        return new Terrain(positions, 1, INTERFERENCE_RANGE);
    }

    private static boolean inReach(Point one, Point other) {
        double east = one.x() - other.x();
        double north = one.y() - other.y();
        return east * east + north * north < 1;
    }
}
