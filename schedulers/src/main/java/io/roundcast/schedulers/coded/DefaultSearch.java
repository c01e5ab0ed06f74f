package io.roundcast.schedulers.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Our default. It starts from the paper's placements and from even shares of 1, 1/2, 1/3 and so on, improves the most
 * promising by {@link Refill}, and on small problems goes on by {@link Annealing}. Where walks are too many to list, each sweep
 * draws its own, and none sees the evaluator's. Never below {@link Knapsack} by the evaluator; it stops on a budget of work.
 */
final class DefaultSearch {
    /** How hard to search: pairs of a visit and a candidate file in all sweeps, and the annealing's steps. */
    record Effort(double pairs, long steps) {
        static final Effort THOROUGH = new Effort(2.5e8, 120_000_000);
        static final Effort BRISK = new Effort(5e7, 10_000_000);
    }

    private static final int MOST_PARTS = 6;
    private static final int SPARE_CANDIDATES = 8;
    private static final int MOST_SWEEPS = 8;
    private static final int WALKS_PER_CACHE = 300;
    private static final int LEAST_WALKS = 1_000;

    /** What it costs to draw and index a walk, in pairs. */
    private static final int WALK_PAIRS = 500;

    /** What it costs to try a move, besides looking at walks, in steps. */
    private static final int MOVE_STEPS = 50;

    private static final int LEAST_PASSES = 50;
    private static final int ROUND_PASSES = 400;
    private static final int MOST_ROUNDS = 12;
    private static final int MOST_CELLS = 4_000_000;

    /** A value within this share of the bound has met it, but for rounding. */
    private static final double MET = 1 - 2e-5;

    private final Network network;
    private final Walks judged;
    private final Visits visits;
    private final Effort effort;
    private final SplittableRandom random;
    private final int[][] candidates;
    private final double pairsPerWalk;
    private final int sweepWalks;
    private final boolean listed;
    private final Walks trial;
    private double pairs;

    DefaultSearch(CodedEvaluator evaluator, Visits visits, Effort effort, long seed) {
        this.network = evaluator.network;
        this.judged = evaluator.walks;
        this.visits = visits;
        this.effort = effort;
        this.random = new SplittableRandom(~seed);
        candidates =
                IntStream.range(0, network.caches).mapToObj(this::candidatesOf).toArray(int[][]::new);
        pairsPerWalk = judged.all.stream()
                .mapToDouble(walk -> Arrays.stream(walk.caches)
                        .mapToDouble(cache -> candidates[cache].length)
                        .sum())
                .average()
                .orElse(0);
        double affordable = effort.pairs() / Math.max(1, pairsPerWalk);
        sweepWalks = (int) Math.max(LEAST_WALKS, Math.min(affordable, WALKS_PER_CACHE * network.caches));
        listed = judged.drawn == 0 && judged.all.size() <= affordable;
        trial = listed ? judged : Walks.sampled(network, LEAST_WALKS, random);
    }

    Valued place(Knapsack knapsack) {
        double bound = knapsack.bound();
        Valued floor = Valued.of(knapsack.layout(), judged);
        if (floor.value() >= bound * MET) {
            return floor;
        }
        List<Valued> starts = new ArrayList<>(List.of(Valued.of(floor.layout(), trial)));
        if (listed) {
            starts.add(Valued.of(MostPopular.place(network), trial));
        }
        for (int parts = 1; parts <= Math.min(MOST_PARTS, network.deadline); parts++) {
            starts.add(Valued.of(evenShares(parts), trial));
        }
        starts.sort(Comparator.comparingDouble(Valued::value).reversed());
        Valued best = starts.get(0);
        for (Valued start : starts) {
            if (pairs < effort.pairs()) {
                best = better(best, Valued.of(improve(start.layout()), trial));
            }
        }
        return better(floor, Valued.of(anneal(best, bound), judged));
    }

    /** In several rounds where the effort allows, each from the best so far. */
    private Layout anneal(Valued start, double bound) {
        Walks walks = listed ? judged : Walks.sampled(network, sweepWalks, random);
        double stops =
                walks.all.stream().mapToDouble(walk -> walk.caches.length).sum();
        // Trying every candidate of every cache once.
        double pass = (stops / network.caches + MOVE_STEPS)
                * Arrays.stream(candidates).mapToDouble(files -> files.length).sum();
        if (pass * LEAST_PASSES > effort.steps()
                || (double) Math.max(walks.all.size(), network.caches) * network.files.length > MOST_CELLS) {
            return start.layout();
        }
        long steps = (long) Math.min((double) effort.steps(), pass * ROUND_PASSES);
        Valued best = Valued.of(start.layout(), walks);
        for (long round = Math.min(MOST_ROUNDS, effort.steps() / Math.max(1, steps));
                round > 0 && best.value() < bound * MET;
                round--) {
            Layout cooled = Annealing.cool(network, walks, candidates, best.layout(), steps, random);
            Refill.sweep(network, walks, candidates, cooled);
            best = better(best, Valued.of(cooled, walks));
        }
        return best.layout();
    }

    /** Changes a layout only where that gains. */
    Layout improve(Layout start) {
        Layout layout = start.copy();
        boolean gained = true;
        for (int sweep = 0; gained && sweep < MOST_SWEEPS && (sweep == 0 || pairs < effort.pairs()); sweep++) {
            Walks walks = listed ? judged : Walks.sampled(network, sweepWalks, random);
            pairs += (pairsPerWalk + WALK_PAIRS) * (listed ? walks.all.size() : sweepWalks);
            gained = Refill.sweep(network, walks, candidates, layout);
        }
        return layout;
    }

    private Layout evenShares(int parts) {
        return Layout.of(network.caches, cache -> {
            double[] row = new double[network.files.length];
            double room = network.storage[cache] + network.rounding(cache);
            for (int file : candidates[cache]) {
                double part = network.files[file].roundUp(network.size[file] / parts);
                if (part <= room) {
                    row[file] = part;
                    room -= part;
                }
            }
            return row;
        });
    }

    /** The files that a cache's visitors want most, as many as would fill it in the smallest even shares. */
    private int[] candidatesOf(int cache) {
        int[] ranked = visits.ranked[cache];
        double room = network.storage[cache] * Math.min(MOST_PARTS, network.deadline);
        double fetchable =
                network.deadline * Arrays.stream(network.perSlot).max().orElse(0);
        int[] possible = Arrays.stream(ranked)
                .filter(file -> network.enough[file] <= fetchable)
                .toArray();
        int count = 0;
        while (count < possible.length && room > 0) {
            room -= Math.min(network.size[possible[count++]], network.storage[cache]);
        }
        return Arrays.copyOf(possible, Math.min(possible.length, count + SPARE_CANDIDATES));
    }

    private static Valued better(Valued standing, Valued other) {
        return other.value() > standing.value() ? other : standing;
    }
}
