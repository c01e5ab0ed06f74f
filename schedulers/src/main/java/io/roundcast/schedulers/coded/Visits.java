package io.roundcast.schedulers.coded;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The probability that a walk asks for a file and spends at least k slots at a cache, without listing walks.
 *
 * <p>Such a walk has just one slot at the cache that exactly k − 1 returns follow. So the probability is a sum over slots of
 * being there, which the chain carries forward for all files at once, times that of so many returns in the time left. That
 * equals the paper's equations 14 to 16, in O(deadline · moves · (files + caches) + caches · deadline² · (files + deadline)).
 */
final class Visits {
    /** By cache, k − 1 and file, for as many slots as it can take to fetch a file there. */
    final float[][][] atLeast;

    /** For each cache, the files that its visitors ask for, the most requested for its size first. */
    final int[][] ranked;

    private final Network network;

    Visits(Network network) {
        this.network = network;
        int files = network.files.length;
        double largest = Arrays.stream(network.size).max().orElse(0);
        atLeast = new float[network.caches][][];
        double[][][] returns = new double[network.caches][][];
        double[][] present = new double[network.caches][files];
        for (int cache = 0; cache < network.caches; cache++) {
            boolean serves = network.storage[cache] > 0 && network.perSlot[cache] > 0;
            int levels = serves ? (int) Math.min(network.deadline, Math.ceil(largest / network.perSlot[cache])) : 0;
            atLeast[cache] = new float[levels][files];
            returns[cache] = serves ? returns(cache, levels) : new double[0][];
            Network.addScaled(present[cache], network.start[cache], network.popularity[cache]);
        }
        double[][] spare = new double[network.caches][files];
        for (int left = network.deadline - 1; left >= 0; left--) {
            for (int cache = 0; cache < network.caches; cache++) {
                for (int level = 0; level < atLeast[cache].length; level++) {
                    addScaled(atLeast[cache][level], returns[cache][level][left], present[cache]);
                }
            }
            double[][] moved = spare;
            move(present, moved);
            spare = present;
            present = moved;
        }
        ranked = IntStream.range(0, network.caches).mapToObj(this::rank).toArray(int[][]::new);
    }

    private void move(double[][] present, double[][] moved) {
        Arrays.stream(moved).forEach(row -> Arrays.fill(row, 0));
        for (int cache = 0; cache < network.caches; cache++) {
            for (int move = 0; move < network.next[cache].length; move++) {
                Network.addScaled(moved[network.next[cache][move]], network.nextChance[cache][move], present[cache]);
            }
        }
    }

    /** The probability of exactly so many returns to a cache within so many further slots. */
    private double[][] returns(int cache, int levels) {
        double[] first = new double[network.deadline];
        double[][] exactly = new double[levels][network.deadline];
        double[] away = new double[network.caches];
        away[cache] = 1;
        exactly[0][0] = 1;
        for (int slots = 1; slots < network.deadline; slots++) {
            double[] moved = new double[network.caches];
            for (int from = 0; from < network.caches; from++) {
                for (int move = 0; away[from] > 0 && move < network.next[from].length; move++) {
                    moved[network.next[from][move]] += away[from] * network.nextChance[from][move];
                }
            }
            first[slots] = moved[cache];
            moved[cache] = 0;
            away = moved;
            exactly[0][slots] = Arrays.stream(away).sum();
            for (int count = 1; count < levels; count++) {
                for (int wait = 1; wait <= slots; wait++) {
                    exactly[count][slots] += first[wait] * exactly[count - 1][slots - wait];
                }
            }
        }
        return exactly;
    }

    private int[] rank(int cache) {
        double[] density = new double[atLeast[cache].length == 0 ? 0 : network.files.length];
        Arrays.setAll(density, file -> atLeast[cache][0][file] / network.size[file]);
        return Network.ranking(density);
    }

    private static void addScaled(float[] sum, double factor, double[] terms) {
        for (int at = 0; at < sum.length; at++) {
            sum[at] += (float) (factor * terms[at]);
        }
    }
}
