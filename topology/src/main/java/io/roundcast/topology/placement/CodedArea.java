package io.roundcast.topology.placement;

import io.roundcast.schedulers.coded.CodedCache;
import io.roundcast.schedulers.coded.CodedFile;
import io.roundcast.schedulers.coded.CodedProblem;
import io.roundcast.schedulers.coded.Popularity;
import io.roundcast.topology.demand.GroupDemand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Poses an area's caches, demand and mobility as a coded problem. */
final class CodedArea {
    private static final int MOST_OBJECTS = 10_000;

    /** States times objects times slots, which keeps a review within a few seconds. */
    private static final long MOST_CELLS = 10_000_000;

    /** What the groups in a cache's reach ask for. */
    private record Audience(double requestsPerSecond, Popularity popularity) {}

    private CodedArea() {}

    /** Empty where no cache covers a group that asks for anything. */
    static Optional<CodedProblem> pose(Situation situation, GroupDemand demand, MobilityChain chain) {
        PlacementSettings.Coded settings = situation.settings().coded();
        int deadline = (int) settings.deadline().dividedBy(settings.slot());
        List<String> between = chain.statesBetween();
        long cellsPerObject = Math.max(1, (long) deadline * (situation.caches().size() + between.size()));
        List<CodedFile> files = files(situation.caches(), demand, Math.min(MOST_OBJECTS, MOST_CELLS / cellsPerObject));
        if (files.isEmpty()) {
            return Optional.empty();
        }
        Map<Optional<Set<String>>, Audience> byReach = new HashMap<>();
        List<Audience> audiences = situation.caches().stream()
                .map(cache -> byReach.computeIfAbsent(cache.covers(), unused -> audience(cache, demand, files)))
                .toList();
        double[] starts = starts(situation.caches(), audiences, chain);
        double slotSeconds = (double) settings.slot().toMillis() / 1000;
        List<CodedCache> states = new ArrayList<>();
        for (int at = 0; at < starts.length; at++) {
            Cache cache = situation.caches().get(at);
            states.add(new CodedCache(
                    cache.id(),
                    (double) cache.storageBytes(),
                    cache.bitsPerSecond() / Byte.SIZE * slotSeconds,
                    starts[at],
                    audiences.get(at).popularity(),
                    chain.next(cache.id())));
        }
        Popularity none = new Popularity(new double[files.size()]);
        between.forEach(state -> states.add(new CodedCache(state, 0, 0, 0, none, chain.next(state))));
        return Optional.of(new CodedProblem(deadline, files, states));
    }

    /** The objects most requested for their size. */
    private static List<CodedFile> files(List<Cache> caches, GroupDemand demand, long most) {
        Map<String, Double> rates = new TreeMap<>();
        demand.requestsPerSecond().forEach((group, byObject) -> {
            if (caches.stream().anyMatch(cache -> cache.covers(group))) {
                byObject.forEach((object, rate) -> rates.merge(object, rate, Double::sum));
            }
        });
        return demand.bytes().entrySet().stream()
                .filter(object -> rates.containsKey(object.getKey()))
                .map(object -> CodedRanges.fileOf(object.getKey(), object.getValue()))
                .sorted(Comparator.comparingDouble(file -> -rates.getOrDefault(file.id(), 0.0) / file.size()))
                .limit(most)
                .toList();
    }

    private static Audience audience(Cache cache, GroupDemand demand, List<CodedFile> files) {
        double[] rates = new double[files.size()];
        double total = 0;
        for (Map.Entry<String, Map<String, Double>> group :
                demand.requestsPerSecond().entrySet()) {
            if (cache.covers(group.getKey())) {
                Map<String, Double> byObject = group.getValue();
                total += byObject.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
                Arrays.setAll(
                        rates,
                        file -> rates[file]
                                + byObject.getOrDefault(files.get(file).id(), 0.0));
            }
        }
        for (int file = 0; total > 0 && file < rates.length; file++) {
            rates[file] /= total;
        }
        return new Audience(total, new Popularity(rates));
    }

    /**
     * A request may come in any slot that a user spends at a cache with demand. One further slot is shared out by demand, so
     * that a cache which no window names is still filled.
     */
    private static double[] starts(List<Cache> caches, List<Audience> audiences, MobilityChain chain) {
        double requests =
                audiences.stream().mapToDouble(Audience::requestsPerSecond).sum();
        double[] slots = new double[caches.size()];
        Arrays.setAll(slots, at -> {
            double share = audiences.get(at).requestsPerSecond() / requests;
            return share > 0 ? share + chain.slotsAt(caches.get(at).id()) : 0;
        });
        double total = Arrays.stream(slots).sum();
        return Arrays.stream(slots).map(part -> part / total).toArray();
    }
}
