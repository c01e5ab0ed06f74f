package io.roundcast.schedulers.interests;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Algorithm 2 of Wang, Guo and Wu: each round takes the site that adds most, the first among equals. With k picks it
 * earns 1 - (1 - 1/k)^k of the best choice of sites, and on n listeners' own positions 1 - (1 - 1/n)^k of the best free
 * centres. It measures O(k n m) distances for m sites at worst; gains only fall, so most are never measured again.
 */
final class LocalGreedy {
    private LocalGreedy() {}

    /** The sites in the order taken; fewer than {@code picks} if no other adds anything. */
    static int[] choose(Sites sites, int picks) {
        Coverage coverage = new Coverage(sites.audience);
        double[] gains = sites.gains(coverage);
        int[] measuredInRound = new int[sites.size()];
        PriorityQueue<Integer> queue = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(site -> -gains[site]).thenComparingInt(site -> site));
        IntStream.range(0, sites.size()).forEach(queue::add);
        IntStream.Builder chosen = IntStream.builder();
        int round = 0;
        while (round < picks && !queue.isEmpty() && gains[queue.element()] > 0) {
            int site = queue.remove();
            if (measuredInRound[site] < round) {
                gains[site] = coverage.gain(sites.footprint(site));
                measuredInRound[site] = round;
                queue.add(site);
            } else {
                coverage.add(sites.footprint(site));
                chosen.add(site);
                round++;
                if (sites.repeatable) {
                    queue.add(site);
                }
            }
        }
        return chosen.build().toArray();
    }
}
