package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.topology.facts.Register;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Where users are and how they move, as a Markov chain with a step of one slot. It depends on the set of windows alone.
 *
 * <p>Besides the caches it has states without storage: one for the way from each cache, which remembers where such ways lead,
 * and one for users who stay away until the deadline.
 */
final class MobilityChain {
    /** No cache's id has a space. */
    private static final String WAY_FROM = "way from ";

    private static final String GONE = "gone away";

    /** Keeps the oldest weights above 0. */
    private static final double MOST_HALVINGS = 200;

    private final PlacementSettings.Coded settings;
    private final Set<String> caches;
    private final long newestMillis;
    private final Map<String, Double> slotsAt = new HashMap<>();
    private final Map<String, Map<String, Double>> moves = new TreeMap<>();

    /** @param caches the ids of those online */
    MobilityChain(List<Register.Entry<ContactWindow>> windows, Set<String> caches, PlacementSettings.Coded settings) {
        this.settings = settings;
        this.caches = caches;
        this.newestMillis =
                windows.stream().mapToLong(MobilityChain::millisOf).max().orElse(0);
        windows.stream()
                .sorted(Comparator.comparing((Register.Entry<ContactWindow> entry) ->
                                entry.value().getFrom())
                        .thenComparing(Register.Entry::id))
                .collect(Collectors.groupingBy(entry -> entry.value().getClient(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(this::follow);
    }

    /** The time from which a window ages: its end, or its event's time if it was announced before that. */
    static long millisOf(Register.Entry<ContactWindow> window) {
        return Math.min(window.statedAt().toEpochMilli(), window.value().getTo().toEpochMilli());
    }

    /** The decayed slots that users have spent at a cache; one of the newest window counts 1. */
    double slotsAt(String cache) {
        return slotsAt.getOrDefault(cache, 0.0);
    }

    /** The states that users reach and that are no cache. */
    List<String> statesBetween() {
        return moves.values().stream()
                .flatMap(row -> row.keySet().stream())
                .filter(state -> !caches.contains(state))
                .distinct()
                .toList();
    }

    /** The probability of each state in the next slot. Users stay where no move is known. */
    Map<String, Double> next(String state) {
        Map<String, Double> next = new TreeMap<>(moves.getOrDefault(state, Map.of(state, 1.0)));
        double total = next.values().stream().mapToDouble(Double::doubleValue).sum();
        next.replaceAll((to, weight) -> weight / total);
        return next;
    }

    private void follow(List<Register.Entry<ContactWindow>> ofClient) {
        List<Register.Entry<ContactWindow>> stays = ofClient.stream()
                .filter(entry -> caches.contains(entry.value().getStation()))
                .toList();
        ContactWindow last = ofClient.get(ofClient.size() - 1).value();
        for (int at = 0; at < stays.size(); at++) {
            ContactWindow stay = stays.get(at).value();
            double weight = weightOf(stays.get(at));
            Instant end = stay.getTo();
            if (at + 1 < stays.size()) {
                ContactWindow next = stays.get(at + 1).value();
                end = next.getFrom().isBefore(end) ? next.getFrom() : end;
                travel(stay.getStation(), next.getStation(), slots(end, next.getFrom()), weight);
            } else if (!caches.contains(last.getStation()) && last.getTo().isAfter(end)) {
                count(stay.getStation(), GONE, weight);
            }
            double slots = Math.max(1, slots(stay.getFrom(), end));
            slotsAt.merge(stay.getStation(), weight * slots, Double::sum);
            count(stay.getStation(), stay.getStation(), weight * (slots - 1));
        }
    }

    private void travel(String from, String to, double gapSlots, double weight) {
        if (gapSlots < 0.5) {
            count(from, to, weight);
        } else if (gapSlots >= (double) settings.deadline().dividedBy(settings.slot())) {
            count(from, GONE, weight);
        } else {
            count(from, WAY_FROM + from, weight);
            count(WAY_FROM + from, WAY_FROM + from, weight * (gapSlots - 1));
            count(WAY_FROM + from, to, weight);
        }
    }

    private void count(String from, String to, double weight) {
        if (weight > 0) {
            moves.computeIfAbsent(from, unused -> new TreeMap<>()).merge(to, weight, Double::sum);
        }
    }

    private double weightOf(Register.Entry<ContactWindow> window) {
        double halvings = (double) (newestMillis - millisOf(window))
                / (double) Math.max(1, settings.halfLife().toMillis());
        return Math.pow(0.5, Math.min(MOST_HALVINGS, halvings));
    }

    private double slots(Instant from, Instant to) {
        return (double) (to.toEpochMilli() - from.toEpochMilli())
                / (double) Math.max(1, settings.slot().toMillis());
    }
}
