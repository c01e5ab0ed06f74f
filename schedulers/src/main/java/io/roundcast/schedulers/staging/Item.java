package io.roundcast.schedulers.staging;

import java.util.List;
import java.util.Optional;

/**
 * Data to be stored whole on one node.
 *
 * @param source who sends it; an item without one is alone in its source
 */
public record Item(String id, List<Option> options, Optional<String> source) {
    public Item {
        options = List.copyOf(options);
    }

    public Item(String id, List<Option> options) {
        this(id, options, Optional.empty());
    }
}
