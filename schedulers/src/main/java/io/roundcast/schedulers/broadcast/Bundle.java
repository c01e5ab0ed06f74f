package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;

/**
 * The items that one kind of receiver needs, all of them, in any order. An id listed twice counts once.
 *
 * @param weight how often the bundle is wanted, in any unit; the items of a bundle of weight 0 still air
 */
public record Bundle(List<String> items, double weight) {
    public Bundle {
        items = List.copyOf(items);
        if (items.isEmpty()) {
            throw new InvalidProblemException("items", "must name at least one item");
        }
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new InvalidProblemException("weight", "must be a finite number of at least 0, not " + weight);
        }
    }
}
