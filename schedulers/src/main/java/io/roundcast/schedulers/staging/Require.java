package io.roundcast.schedulers.staging;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The invariants that several records share. */
final class Require {
    private Require() {}

    static void notNegative(String field, long amount) {
        if (amount < 0) {
            throw new InvalidProblemException(field, "must be at least 0, not " + amount);
        }
    }

    static void share(String field, double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidProblemException(field, "must be from 0 to 1, not " + share);
        }
    }

    static <T> Set<String> distinctIds(String field, List<T> entities, Function<T, String> idOf) {
        Set<String> ids = new HashSet<>();
        for (T entity : entities) {
            String id = idOf.apply(entity);
            if (!ids.add(id)) {
                throw new InvalidProblemException(
                        field + "[" + ids.size() + "].id", "'" + id + "' is used twice; give each its own id");
            }
        }
        return ids;
    }
}
