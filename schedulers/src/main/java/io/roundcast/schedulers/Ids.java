package io.roundcast.schedulers;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The check of ids that the problems share. */
public final class Ids {
    private Ids() {}

    /** The ids of a list's entries. One that is used twice is refused by its path under {@code field}. */
    public static <T> Set<String> distinct(String field, List<T> entries, Function<T, String> idOf) {
        Set<String> ids = new HashSet<>();
        for (T entry : entries) {
            String id = idOf.apply(entry);
            if (!ids.add(id)) {
                throw new InvalidProblemException(
                        field + "[" + ids.size() + "].id", "'" + id + "' is used twice; give each its own id");
            }
        }
        return ids;
    }
}
