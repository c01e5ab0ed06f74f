package io.roundcast.schedulers.caching;

import io.roundcast.schedulers.Ids;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Caches, and the users in their reach.
 *
 * @param sizes of files, in the unit of storage; a file that is not listed has size 1
 */
public record CachingProblem(List<Cell> caches, List<User> users, Map<String, Long> sizes) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** Routing keeps a table of all pairs of caches. */
    private static final int MOST_CACHES = 2_500;

    /** Sums of amounts up to this are exact as doubles. */
    private static final long MOST_AMOUNT = 1L << 50;

    /**
     * A cache.
     *
     * @param bandwidth the requests that it can serve
     */
    public record Cell(String id, long storage, long bandwidth) {
        public Cell {
            requireAmount("storage", storage, 0);
            if (bandwidth < 0) {
                throw new InvalidProblemException("bandwidth", "must be at least 0, not " + bandwidth);
            }
        }
    }

    /**
     * A user, or a group of users in one place.
     *
     * @param caches the ids of those in reach
     * @param requests by file
     */
    public record User(String id, List<String> caches, Map<String, Long> requests) {
        public User {
            caches = List.copyOf(caches);
            requests = Collections.unmodifiableMap(new LinkedHashMap<>(requests));
            requireAmounts("requests", requests, 0);
        }
    }

    public CachingProblem {
        caches = List.copyOf(caches);
        users = List.copyOf(users);
        sizes = Collections.unmodifiableMap(new LinkedHashMap<>(sizes));
        requireAmounts("sizes", sizes, 1);
        if (caches.size() > MOST_CACHES) {
            throw new InvalidProblemException(
                    "caches", "there are " + caches.size() + "; split them into areas of at most " + MOST_CACHES);
        }
        Set<String> known = Ids.distinct("caches", caches, Cell::id);
        Ids.distinct("users", users, User::id);
        double requests = 0;
        for (int at = 0; at < users.size(); at++) {
            User user = users.get(at);
            for (String cache : user.caches()) {
                if (!known.contains(cache)) {
                    throw new InvalidProblemException(
                            "users[" + at + "].caches[" + user.caches().indexOf(cache) + "]",
                            "user '" + user.id() + "' names the unknown cache '" + cache
                                    + "'; add it to caches, or correct the name");
                }
            }
            requests += user.requests().values().stream()
                    .mapToDouble(Long::doubleValue)
                    .sum();
        }
        if (requests > MOST_AMOUNT) {
            throw new InvalidProblemException(
                    "users", "there are more than " + MOST_AMOUNT + " requests; count them in a larger unit");
        }
    }

    public long sizeOf(String file) {
        return sizes.getOrDefault(file, 1L);
    }

    private static void requireAmounts(String field, Map<String, Long> amounts, long least) {
        amounts.forEach((file, amount) -> {
            if (amount < least || amount > MOST_AMOUNT) {
                requireAmount(field + "." + file, amount, least);
            }
        });
    }

    private static void requireAmount(String field, long amount, long least) {
        if (amount < least || amount > MOST_AMOUNT) {
            throw new InvalidProblemException(
                    field, "must be from " + least + " to " + MOST_AMOUNT + ", not " + amount);
        }
    }
}
