package io.roundcast.schedulers.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing for small problems. Shares are worth nothing until they add up, so besides raising one share it spreads
 * a file over a walk's caches or a whole region, and exchanges two files there. Caches make room by giving up shares at random.
 */
final class Annealing {
    /** Temperatures, in shares of the mean value of a holding. */
    private static final double HOT = 0.12;

    private static final double COLD = 0.015;
    private static final double SPREADS = 0.01;
    private static final double EXCHANGES = 0.03;
    private static final int STAGES = 50;
    private static final int MOST_CHANGES = 128;
    private static final int LARGEST_REGION = 40;
    private static final double REGIONS = 0.3;

    /** A loss of more temperatures than this is as good as never accepted. */
    private static final double HOPELESS = 12;

    /** What it costs to think up a move, in steps. */
    private static final int MOVE_STEPS = 20;

    private final Network network;
    private final int[][] nearest;
    private final Walks.Passing[] passing;
    private final int[][] candidates;
    private final SplittableRandom random;
    private final Stock stock;

    // The move under way: its changes, and each one's amount, which is the new one until it is applied and then the old
    // one.
    private final int[] movedCache = new int[MOST_CHANGES];
    private final int[] movedFile = new int[MOST_CHANGES];
    private final double[] movedAmount = new double[MOST_CHANGES];
    private int changes;

    // Most moves are refused, so the last gain of raising and of lowering each share is kept until its file changes.
    private final long[] version;
    private final long[] knownVersion;
    private final double[] knownAmount;
    private final double[] knownGain;

    private double temperature;

    private Annealing(Network network, Walks walks, int[][] candidates, Layout start, SplittableRandom random) {
        this.network = network;
        this.candidates = candidates;
        this.random = random;
        stock = new Stock(network, walks, start);
        passing = stock.passing;
        nearest = IntStream.range(0, network.caches).mapToObj(this::nearestTo).toArray(int[][]::new);
        version = new long[network.files.length];
        Arrays.fill(version, 1);
        knownVersion = new long[2 * network.caches * network.files.length];
        knownAmount = new double[knownVersion.length];
        knownGain = new double[knownVersion.length];
    }

    /** Heats a layout and cools it once. The result may be worse than the start. */
    static Layout cool(
            Network network, Walks walks, int[][] candidates, Layout start, long steps, SplittableRandom random) {
        Annealing annealing = new Annealing(network, walks, candidates, start, random);
        double unit = walks.evaluate(start).value() / (double) Math.max(1, start.holdings());
        for (int stage = 1; stage <= STAGES; stage++) {
            annealing.temperature = unit * HOT * Math.pow(COLD / HOT, (double) stage / STAGES);
            while (annealing.stock.steps < steps * stage / STAGES) {
                annealing.move();
            }
        }
        return annealing.stock.layout();
    }

    private void move() {
        stock.steps += MOVE_STEPS;
        changes = 0;
        int cache = random.nextInt(network.caches);
        if (passing[cache].walks.length == 0 || candidates[cache].length == 0) {
            return;
        }
        int at = random.nextInt(passing[cache].walks.length);
        Walks.Walk walk = stock.walks.get(passing[cache].walks[at]);
        int file = random.nextBoolean()
                ? candidates[cache][random.nextInt(1 + random.nextInt(candidates[cache].length))]
                : stock.anyFile(walk.caches[random.nextInt(walk.caches.length)], random);
        if (file < 0) {
            return;
        }
        double kind = random.nextDouble();
        if (kind >= SPREADS + EXCHANGES) {
            raise(cache, file, stock.lacking(file, passing[cache].walks[at]), passing[cache].fetchable[at]);
        } else if (kind >= SPREADS) {
            exchange(file, stock.anyFile(cache, random), random.nextDouble() < REGIONS ? region(cache) : walk.caches);
        } else if (random.nextDouble() < REGIONS) {
            level(file, network.size[file] / (1 + random.nextInt(network.deadline)), region(cache));
        } else {
            spread(file, walk);
        }
    }

    /** The caches that share walks with one, and then those that share walks with them. */
    private int[] nearestTo(int cache) {
        List<Integer> found = new ArrayList<>(List.of(cache));
        for (int at = 0; at < found.size() && found.size() < LARGEST_REGION; at++) {
            double[] shared = new double[network.caches];
            for (int walk : passing[found.get(at)].walks) {
                Arrays.stream(stock.walks.get(walk).caches)
                        .forEach(other -> shared[other] += stock.walks.get(walk).chance);
            }
            found.forEach(known -> shared[known] = 0);
            Arrays.stream(Network.ranking(shared)).forEach(found::add);
        }
        return found.stream().limit(LARGEST_REGION).mapToInt(Integer::intValue).toArray();
    }

    private int[] region(int cache) {
        int[] all = nearest[cache];
        return random.nextBoolean() ? all : Arrays.copyOf(all, 1 + random.nextInt(all.length));
    }

    /** Gives a walk as much of what it lacks as it can fetch at one cache. */
    private void raise(int cache, int file, double lacking, double fetchable) {
        double old = stock.amounts[cache][file];
        if (lacking == 0 || old >= fetchable) {
            return;
        }
        double amount = network.files[file].roundUp(Math.min(old + lacking, fetchable));
        note(cache, file, amount);
        double gain = gain(cache, file, amount);
        double excess = stock.excess(cache, amount - old);
        while (excess > 0) {
            int victim = stock.anyFile(cache, random);
            if (victim < 0 || isChanged(cache, victim) || changes == MOST_CHANGES) {
                return;
            }
            double left = lowered(cache, victim, excess);
            note(cache, victim, left);
            gain += gain(cache, victim, left);
            excess -= stock.amounts[cache][victim] - left;
        }
        if (accepts(gain)) {
            for (int change = 0; change < changes; change++) {
                stock.set(cache, movedFile[change], movedAmount[change]);
            }
            forgetGains();
        }
    }

    private void spread(int file, Walks.Walk walk) {
        double gain = 0;
        double left = network.size[file];
        for (int stop = 0; stop < walk.caches.length && left > 0; stop++) {
            double part =
                    network.files[file].roundUp(Math.min(walk.fetchable[stop], left / (walk.caches.length - stop)));
            gain += apply(walk.caches[stop], file, part);
            left -= part;
        }
        settle(gain, walk.caches);
    }

    private void level(int file, double amount, int[] caches) {
        double gain = 0;
        for (int cache : caches) {
            gain += apply(cache, file, network.files[file].roundUp(amount));
        }
        settle(gain, caches);
    }

    private void exchange(int file, int other, int[] caches) {
        if (other < 0 || other == file) {
            return;
        }
        double gain = 0;
        double ratio = network.size[file] / network.size[other];
        for (int cache : caches) {
            double amount = stock.amounts[cache][file];
            gain += apply(cache, file, network.files[file].roundUp(stock.amounts[cache][other] * ratio));
            gain += apply(cache, other, network.files[other].roundUp(amount / ratio));
        }
        settle(gain, caches);
    }

    /** Makes room, taking from the same file where it can, and then keeps the move or undoes it. */
    private void settle(double gained, int[] caches) {
        double gain = gained;
        int victim = -1;
        for (int cache : caches) {
            while (stock.excess(cache, 0) > 0 && changes < MOST_CHANGES) {
                if (victim < 0 || stock.amounts[cache][victim] == 0) {
                    victim = stock.anyFile(cache, random);
                }
                gain += apply(cache, victim, lowered(cache, victim, stock.excess(cache, 0)));
            }
        }
        if (changes < MOST_CHANGES && accepts(gain)) {
            forgetGains();
            return;
        }
        for (int change = changes - 1; change >= 0; change--) {
            stock.set(movedCache[change], movedFile[change], movedAmount[change]);
        }
    }

    private double lowered(int cache, int file, double excess) {
        return network.files[file].roundDown(stock.amounts[cache][file] - excess - network.rounding(cache));
    }

    private double apply(int cache, int file, double amount) {
        if (changes == MOST_CHANGES || amount == stock.amounts[cache][file]) {
            return 0;
        }
        note(cache, file, stock.amounts[cache][file]);
        return stock.set(cache, file, amount);
    }

    private void note(int cache, int file, double amount) {
        movedCache[changes] = cache;
        movedFile[changes] = file;
        movedAmount[changes++] = amount;
    }

    private boolean isChanged(int cache, int file) {
        for (int change = 0; change < changes; change++) {
            if (movedCache[change] == cache && movedFile[change] == file) {
                return true;
            }
        }
        return false;
    }

    private double gain(int cache, int file, double amount) {
        int at = 2 * (cache * version.length + file) + (amount > stock.amounts[cache][file] ? 1 : 0);
        if (knownVersion[at] != version[file] || Math.abs(knownAmount[at] - amount) > network.rounding(cache)) {
            knownVersion[at] = version[file];
            knownAmount[at] = amount;
            knownGain[at] = stock.gain(cache, file, amount);
        }
        return knownGain[at];
    }

    private void forgetGains() {
        for (int change = 0; change < changes; change++) {
            version[movedFile[change]]++;
        }
    }

    private boolean accepts(double gain) {
        return gain >= 0 || (gain > -HOPELESS * temperature && random.nextDouble() < Math.exp(gain / temperature));
    }
}
