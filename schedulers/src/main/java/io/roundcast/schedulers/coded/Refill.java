package io.roundcast.schedulers.coded;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Refills one cache at a time as well as it can, given what the others hold. A walk then lacks a known amount of each file, so
 * each file's gain is a staircase in the amount held, and the cache takes the steepest steps first. It never loses value on
 * its walks. A sweep takes O(walks · deadline² · candidates).
 */
final class Refill {
    /** The steps of a staircase. Walks that lack nearly the same amount share one. */
    private static final int STEPS = 12;

    private static final double LEAST_GAIN = 1e-9;

    /** From one step to a higher one; the steepest comes first. */
    private record Climb(int candidate, double from, double to, double gain, double slope)
            implements Comparable<Climb> {
        @Override
        public int compareTo(Climb other) {
            int order = Double.compare(other.slope, slope);
            return order != 0 ? order : Integer.compare(candidate, other.candidate);
        }
    }

    private record Source(int cache, double fetchable) {}

    private final Network network;
    private final Layout layout;
    private final int cache;
    private final int[] files;
    private final int[] candidateOf;
    private final double[] size;
    private final double[] held;
    private final double[] stepsPerAmount;

    // By step and then candidate, since neighbouring candidates mostly lack the same.
    private final double[] stepAmount;
    private final double[] stepGain;

    private final Map<Source, double[]> offers = new HashMap<>();
    private final Map<Integer, double[]> popularities = new HashMap<>();
    private double heldGain;

    private Refill(Network network, Layout layout, int cache, int[] wanted) {
        this.network = network;
        this.layout = layout;
        this.cache = cache;
        candidateOf = new int[network.files.length];
        Arrays.fill(candidateOf, -1);
        Arrays.stream(wanted).forEach(file -> candidateOf[file] = 0);
        Arrays.stream(layout.files[cache]).forEach(file -> candidateOf[file] = 0);
        files = IntStream.range(0, candidateOf.length)
                .filter(file -> candidateOf[file] == 0)
                .toArray();
        for (int candidate = 0; candidate < files.length; candidate++) {
            candidateOf[files[candidate]] = candidate;
        }
        size = ofCandidates(network.size);
        stepsPerAmount = Arrays.stream(size).map(whole -> STEPS / whole).toArray();
        held = offer(new Source(cache, Double.POSITIVE_INFINITY));
        stepAmount = new double[files.length * STEPS];
        stepGain = new double[files.length * STEPS];
    }

    /**
     * Refills each cache once, and says whether any gained.
     *
     * @param candidates the files that each cache considers besides those that it holds
     */
    static boolean sweep(Network network, Walks walks, int[][] candidates, Layout layout) {
        Walks.Passing[] byCache = Walks.byCache(walks.all, network.caches);
        boolean gained = false;
        for (int cache = 0; cache < network.caches; cache++) {
            if (byCache[cache].walks.length > 0) {
                Refill refill = new Refill(network, layout, cache, candidates[cache]);
                refill.survey(walks, byCache[cache]);
                gained |= refill.choose();
            }
        }
        return gained;
    }

    private void survey(Walks walks, Walks.Passing passing) {
        double[] lacking = new double[files.length];
        for (int at = 0; at < passing.walks.length; at++) {
            Walks.Walk walk = walks.all.get(passing.walks[at]);
            System.arraycopy(size, 0, lacking, 0, size.length);
            for (int stop = 0; stop < walk.caches.length; stop++) {
                if (walk.caches[stop] != cache) {
                    Source source = new Source(walk.caches[stop], walk.fetchable[stop]);
                    Network.addScaled(lacking, -1, offers.computeIfAbsent(source, this::offer));
                }
            }
            double[] popularity =
                    popularities.computeIfAbsent(walk.origin, origin -> ofCandidates(network.popularity[origin]));
            count(lacking, passing.fetchable[at], walk.chance, popularity);
        }
    }

    private void count(double[] lacking, double fetchable, double chance, double[] popularity) {
        double served = 0;
        for (int candidate = 0; candidate < lacking.length; candidate++) {
            double lack = lacking[candidate];
            double slack = size[candidate] * Network.SHORTFALL;
            if (lack > slack && lack <= fetchable + slack) {
                double gain = chance * popularity[candidate];
                int step = ((int) ((lack - slack) * stepsPerAmount[candidate])) * lacking.length + candidate;
                stepGain[step] += gain;
                if (lack > stepAmount[step]) {
                    stepAmount[step] = lack;
                }
                if (lack <= held[candidate] + slack) {
                    served += gain;
                }
            }
        }
        heldGain += served;
    }

    private boolean choose() {
        PriorityQueue<Climb> climbs = new PriorityQueue<>();
        double room = network.storage[cache];
        for (int candidate = 0; candidate < files.length; candidate++) {
            offerSteepest(candidate, 0, room, climbs);
        }
        double[] row = new double[network.files.length];
        double gain = 0;
        while (!climbs.isEmpty()) {
            Climb climb = climbs.remove();
            int file = files[climb.candidate()];
            if (fits(climb.to() - climb.from(), room)) {
                room -= climb.to() - climb.from();
                row[file] = climb.to();
                gain += climb.gain();
            }
            offerSteepest(climb.candidate(), row[file], room, climbs);
        }
        if (gain <= heldGain * (1 + LEAST_GAIN)) {
            return false;
        }
        layout.set(cache, row);
        return true;
    }

    private void offerSteepest(int candidate, double from, double room, PriorityQueue<Climb> climbs) {
        CodedFile file = network.files[files[candidate]];
        Climb steepest = null;
        double gain = 0;
        for (int step = candidate; step < stepGain.length; step += files.length) {
            double to = stepGain[step] > 0 ? file.roundUp(stepAmount[step]) : 0;
            if (to > from && fits(to - from, room)) {
                gain += stepGain[step];
                if (steepest == null || gain / (to - from) > steepest.slope()) {
                    steepest = new Climb(candidate, from, to, gain, gain / (to - from));
                }
            }
        }
        if (steepest != null) {
            climbs.add(steepest);
        }
    }

    private boolean fits(double amount, double room) {
        return amount <= room + network.rounding(cache);
    }

    private double[] offer(Source source) {
        double[] offer = new double[files.length];
        int[] stored = layout.files[source.cache()];
        double[] amounts = layout.amounts[source.cache()];
        for (int at = 0; at < stored.length; at++) {
            if (candidateOf[stored[at]] >= 0) {
                offer[candidateOf[stored[at]]] = Math.min(amounts[at], source.fetchable());
            }
        }
        return offer;
    }

    private double[] ofCandidates(double[] byFile) {
        double[] picked = new double[files.length];
        for (int candidate = 0; candidate < files.length; candidate++) {
            picked[candidate] = byFile[files[candidate]];
        }
        return picked;
    }
}
