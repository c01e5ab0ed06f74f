package io.roundcast.schedulers.caching;

import io.roundcast.schedulers.caching.CachingProblem.User;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A problem's requests in arrays. A demand is what one user asks of one file, and those of a user are adjacent. */
final class Demands {
    final List<String> files;
    final long[] fileSize;
    final int[] user;
    final int[] file;
    final long[] requests;

    Demands(CachingProblem problem) {
        List<User> users = problem.users();
        int count = users.stream().mapToInt(asker -> asker.requests().size()).sum();
        user = new int[count];
        file = new int[count];
        requests = new long[count];
        Map<String, Integer> numbers = new LinkedHashMap<>();
        int demand = 0;
        for (int asker = 0; asker < users.size(); asker++) {
            for (Map.Entry<String, Long> entry : users.get(asker).requests().entrySet()) {
                user[demand] = asker;
                file[demand] = numbers.computeIfAbsent(entry.getKey(), name -> numbers.size());
                requests[demand++] = entry.getValue();
            }
        }
        files = List.copyOf(numbers.keySet());
        fileSize = files.stream().mapToLong(problem::sizeOf).toArray();
    }
}
