package io.roundcast.schedulers.gather;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Seeded problems whose sink is n0. */
final class Problems {
    private Problems() {}

    /** Some items weigh nothing, lie at the sink, or cannot arrive. Weights are quarters, so sums are exact. */
    static GatherProblem mixed(int sensors, int classCount, int pairs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Supplier<String> anyNode = () -> "n" + random.nextInt(sensors + 1);
        return new GatherProblem(
                "n0",
                tree(sensors, random),
                many(pairs, at -> new Interference(anyNode.get(), anyNode.get())),
                many(classCount, at -> new DataClass("c" + at, random.nextInt(sensors))),
                many(
                        sensors + 1,
                        at -> new Item(
                                "i" + at, anyNode.get(), "c" + random.nextInt(classCount), random.nextInt(20) / 4.0)));
    }

    /** The setting of Theorems 2 and 3: no pairs, one deadline, and items of one weight that never merge. */
    static GatherProblem raw(int sensors, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int deadline = 1 + random.nextInt(sensors);
        return new GatherProblem(
                "n0",
                tree(sensors, random),
                List.of(),
                many(sensors, at -> new DataClass("c" + at, deadline)),
                many(sensors, at -> new Item("i" + at, "n" + (1 + random.nextInt(sensors)), "c" + at, 1)));
    }

    /** Each sensor lies within a transmission range of 1 of an earlier one. */
    static GatherProblem onPlane(int sensors, double interferenceRange, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Point> points = new ArrayList<>(List.of(new Point(0, 0)));
        Map<String, Point> positions = new HashMap<>(Map.of("n0", points.get(0)));
        for (int node = 1; node <= sensors; node++) {
            Point near = points.get(Math.max(0, node - 1 - random.nextInt(2)));
            points.add(new Point(near.x() + random.nextDouble(0.7), near.y() + random.nextDouble(-0.7, 0.7)));
            positions.put("n" + node, points.get(node));
        }
        Terrain terrain = new Terrain(positions, 1, interferenceRange);
        GatherProblem load = mixed(sensors, 3, 0, seed);
        return new GatherProblem("n0", terrain.parents("n0"), terrain.interference(), load.classes(), load.items());
    }

    /** One class, with an item at each node and all the time in the world. */
    static GatherProblem chain(int sensors) {
        Map<String, String> parents = new LinkedHashMap<>();
        for (int node = sensors; node > 0; node--) {
            parents.put("n" + node, "n" + (node - 1));
        }
        return new GatherProblem(
                "n0",
                parents,
                List.of(),
                List.of(new DataClass("c", Integer.MAX_VALUE)),
                many(sensors, at -> new Item("i" + at, "n" + (at + 1), "c", 1)));
    }

    private static Map<String, String> tree(int sensors, SplittableRandom random) {
        Map<String, String> parents = new HashMap<>();
        for (int node = 1; node <= sensors; node++) {
            parents.put("n" + node, "n" + random.nextInt(node));
        }
        return parents;
    }

    private static <T> List<T> many(int count, IntFunction<T> maker) {
        return IntStream.range(0, count).mapToObj(maker).toList();
    }
}
