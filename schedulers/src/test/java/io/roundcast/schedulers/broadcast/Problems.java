package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Seeded problems for the tests. */
final class Problems {
    private Problems() {}

    /** Up to so many items and packets an item, in a few bundles. Some problems have costs. */
    static BroadcastProblem small(Random random, int mostItems, int mostPackets) {
        double highestCost = random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(4)) : 0;
        List<Item> items = IntStream.range(0, 1 + random.nextInt(mostItems))
                .mapToObj(item -> new Item(
                        "i" + item,
                        1 + random.nextInt(mostPackets),
                        highestCost * random.nextInt(3) / 2,
                        Item.NO_GAP_LIMIT))
                .toList();
        List<Bundle> bundles = IntStream.range(0, 1 + random.nextInt(2 * items.size()))
                .mapToObj(bundle -> new Bundle(
                        random.ints(1 + random.nextInt(4), 0, items.size())
                                .mapToObj(item -> "i" + item)
                                .toList(),
                        Math.pow(10, 3 * random.nextDouble())))
                .toList();
        return new BroadcastProblem(items, bundles);
    }

    /** Pages of falling popularity, each with parts of its own and some shared ones. */
    static BroadcastProblem site(long seed, int pages, double skew) {
        Random random = new Random(seed);
        List<Item> items = new ArrayList<>();
        int shared = 1 + pages / 20;
        for (int part = 0; part < shared; part++) {
            items.add(new Item("shared" + part, 1 + random.nextInt(8)));
        }
        List<Bundle> bundles = new ArrayList<>();
        for (int page = 0; page < pages; page++) {
            List<String> parts = new ArrayList<>(List.of("shared0", "shared" + page % shared));
            for (int part = random.nextInt(3); part >= 0; part--) {
                String id = "page" + page + "/" + part;
                items.add(new Item(id, 1 + (int) Math.min(600, Math.exp(2 + 1.3 * random.nextGaussian()))));
                parts.add(id);
            }
            bundles.add(new Bundle(parts, Math.pow(page + 1, -skew)));
        }
        return new BroadcastProblem(items, bundles);
    }

    /** The problem with a gap limit on each item, by index, and with further items in no bundle. */
    static BroadcastProblem limited(BroadcastProblem problem, IntUnaryOperator limits, Item... pins) {
        List<Item> items = new ArrayList<>();
        for (Item item : problem.items()) {
            items.add(new Item(item.id(), item.packets(), item.cost(), limits.applyAsInt(items.size())));
        }
        items.addAll(List.of(pins));
        return new BroadcastProblem(items, problem.bundles());
    }

    static int packets(BroadcastProblem problem) {
        return problem.items().stream().mapToInt(Item::packets).sum();
    }

    static Bundle bundle(double weight, String... items) {
        return new Bundle(List.of(items), weight);
    }
}
