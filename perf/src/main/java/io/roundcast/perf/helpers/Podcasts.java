package io.roundcast.perf.helpers;

import io.roundcast.schedulers.helpers.HelperProblem.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Devices that each subscribe to a few channels, drawn by Zipf's law, and whose batteries are evenly spread. */
record Podcasts(int devices, int channels, double zipf, int subscriptions) {
    List<Device> draw(int spare, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> ids =
                IntStream.range(0, channels).mapToObj(rank -> "c" + rank).toList();
        double[] cumulative = new double[channels];
        Arrays.setAll(cumulative, rank -> (rank == 0 ? 0 : cumulative[rank - 1]) + Math.pow(rank + 1, -zipf));
        List<Device> drawn = new ArrayList<>();
        while (drawn.size() < devices) {
            Set<String> subscribes = new LinkedHashSet<>();
            while (subscribes.size() < subscriptions) {
                int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[channels - 1]));
                subscribes.add(ids.get(found < 0 ? -found - 1 : found));
            }
            drawn.add(new Device("d" + drawn.size(), List.copyOf(subscribes), spare, random.nextInt(101) / 100.0));
        }
        return drawn;
    }
}
