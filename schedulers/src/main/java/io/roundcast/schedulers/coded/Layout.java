package io.roundcast.schedulers.coded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** What each cache holds, as the solvers pass it around. A row is replaced whole, and never changed. */
final class Layout {
    final int[][] files;
    final double[][] amounts;

    Layout(int caches) {
        this(new int[caches][0], new double[caches][0]);
    }

    private Layout(int[][] files, double[][] amounts) {
        this.files = files;
        this.amounts = amounts;
    }

    /** From each cache's amount of every file. */
    static Layout of(int caches, IntFunction<double[]> rows) {
        Layout layout = new Layout(caches);
        for (int cache = 0; cache < caches; cache++) {
            layout.set(cache, rows.apply(cache));
        }
        return layout;
    }

    static Layout of(Network network, List<Share> shares) {
        Map<String, Integer> numbers = new HashMap<>();
        Arrays.stream(network.files).forEach(file -> numbers.put(file.id(), numbers.size()));
        Map<Integer, List<Share>> byCache = shares.stream()
                .collect(Collectors.groupingBy(
                        share -> network.numberOf(share.cache().id())));
        return of(network.caches, cache -> {
            double[] row = new double[network.files.length];
            for (Share share : byCache.getOrDefault(cache, List.of())) {
                row[Objects.requireNonNull(numbers.get(share.file().id()))] = share.amount();
            }
            return row;
        });
    }

    Layout copy() {
        return new Layout(files.clone(), amounts.clone());
    }

    void set(int cache, double[] row) {
        int count = 0;
        for (double amount : row) {
            count += amount > 0 ? 1 : 0;
        }
        files[cache] = new int[count];
        amounts[cache] = new double[count];
        for (int file = 0, at = 0; at < count; file++) {
            if (row[file] > 0) {
                files[cache][at] = file;
                amounts[cache][at++] = row[file];
            }
        }
    }

    long holdings() {
        return Arrays.stream(files).mapToLong(row -> row.length).sum();
    }

    /** Leaves out the files that nobody asks for. */
    List<Share> shares(Network network) {
        List<List<Share>> byFile = new ArrayList<>();
        double[] density = network.requests();
        for (int file = 0; file < density.length; file++) {
            density[file] /= network.size[file];
            byFile.add(new ArrayList<>());
        }
        for (int cache = 0; cache < files.length; cache++) {
            CodedCache holder = network.problem.caches().get(cache);
            for (int at = 0; at < files[cache].length; at++) {
                int file = files[cache][at];
                byFile.get(file).add(new Share(holder, network.files[file], amounts[cache][at]));
            }
        }
        return Arrays.stream(Network.ranking(density))
                .mapToObj(byFile::get)
                .flatMap(List::stream)
                .toList();
    }
}
