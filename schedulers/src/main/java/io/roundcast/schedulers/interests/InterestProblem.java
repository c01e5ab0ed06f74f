package io.roundcast.schedulers.interests;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Which positions to air. A pick satisfies a listener by 1 - distance / radius, if that is positive. A listener's
 * satisfactions add up to 1 at most, and the reward is their sum by weight. Faults name the fields of the JSON form.
 *
 * @param picks the most positions that may be picked
 * @param norm the p of the p-norm: at least 1, or {@link Double#POSITIVE_INFINITY}
 * @param catalog if present, only its items may be picked, each at most once; otherwise any position may
 */
public record InterestProblem(
        int picks, double radius, double norm, List<Listener> listeners, Optional<List<CatalogItem>> catalog) {
    public static final int MOST_PICKS = 1_000;

    /** Keeps sums of squares finite. */
    static final double LARGEST_NUMBER = 1e100;

    public InterestProblem {
        listeners = List.copyOf(listeners);
        catalog = catalog.map(List::copyOf);
        if (picks < 1 || picks > MOST_PICKS) {
            throw new InvalidProblemException("picks", "must be from 1 to " + MOST_PICKS + ", not " + picks);
        }
        if (!(radius >= 1 / LARGEST_NUMBER && radius <= LARGEST_NUMBER)) {
            throw new InvalidProblemException("radius", "must be above 0 (from 1e-100 to 1e100), not " + radius);
        }
        if (!(norm >= 1)) {
            throw new InvalidProblemException("norm", "must be at least 1, or infinity, not " + norm);
        }
        List<CatalogItem> items = catalog.orElse(List.of());
        int dimensions = dimensionsOf(listeners, items);
        for (int i = 0; i < listeners.size(); i++) {
            check("users", i, listeners.get(i).position(), dimensions);
        }
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < items.size(); i++) {
            CatalogItem item = items.get(i);
            check("catalog", i, item.position(), dimensions);
            if (!ids.add(item.id())) {
                throw new InvalidProblemException(
                        "catalog[" + i + "].id", "'" + item.id() + "' is used twice; give each item its own id");
            }
        }
    }

    /** The length of every position; 0 if there is none. */
    public int dimensions() {
        return dimensionsOf(listeners, catalog.orElse(List.of()));
    }

    /** The reward if everyone were fully satisfied. */
    public double totalWeight() {
        return listeners.stream().mapToDouble(Listener::weight).sum();
    }

    private static int dimensionsOf(List<Listener> listeners, List<CatalogItem> items) {
        if (!listeners.isEmpty()) {
            return listeners.get(0).position().dimensions();
        }
        return items.isEmpty() ? 0 : items.get(0).position().dimensions();
    }

    private static void check(String list, int index, Position position, int dimensions) {
        if (position.dimensions() == 0) {
            throw fault(list, index, "is empty; give at least one coordinate");
        }
        if (position.dimensions() != dimensions) {
            throw fault(
                    list,
                    index,
                    "has length " + position.dimensions() + ", but the first position has length " + dimensions
                            + "; give every position the same dimensions");
        }
        for (double coordinate : position.coordinates()) {
            if (!(Math.abs(coordinate) <= LARGEST_NUMBER)) {
                throw fault(list, index, "coordinates must be from -1e100 to 1e100, not " + coordinate);
            }
        }
    }

    private static InvalidProblemException fault(String list, int index, String reason) {
        return new InvalidProblemException(list + "[" + index + "].at", reason);
    }
}
