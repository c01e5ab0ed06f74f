package io.roundcast.schedulers.coded;

/**
 * The paper's baseline, HUA (Poularakis, chapter 1, section VI): each cache holds, whole, the files most popular there that
 * fit. No guarantee; O(caches · files · log files).
 */
final class MostPopular {
    private MostPopular() {}

    static Layout place(Network network) {
        return Layout.of(network.caches, cache -> {
            double[] row = new double[network.files.length];
            double room = network.storage[cache];
            for (int file : Network.ranking(network.popularity[cache])) {
                if (network.size[file] <= room) {
                    row[file] = network.size[file];
                    room -= row[file];
                }
            }
            return row;
        });
    }
}
