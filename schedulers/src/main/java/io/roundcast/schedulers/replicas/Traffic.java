package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How a problem's volumes arrive, which only Greedy Request and the online schemes heed.
 *
 * @param requests in any order; those of one time keep theirs
 * @param historyGb each user's volume in the period before, to preallocate from
 * @param provisioningSeconds from opening a site until it serves
 */
public record Traffic(List<Request> requests, Map<String, Double> historyGb, double provisioningSeconds) {
    static final double MOST_SECONDS = 1e12;
    private static final double ROUNDING = 1e-6;

    public Traffic {
        requests = List.copyOf(requests);
        historyGb = Collections.unmodifiableMap(new LinkedHashMap<>(historyGb));
        historyGb.forEach((user, gb) -> Require.amount("history", "user '" + user + "'", gb));
        if (!(provisioningSeconds >= 0 && provisioningSeconds <= MOST_SECONDS)) {
            throw new InvalidProblemException(
                    "provisioningDelay", "must be from 0 to 1e12 seconds, not " + provisioningSeconds);
        }
    }

    /** Each user in turn asks for its whole volume, as it did the period before, and sites are ready at once. */
    public static Traffic of(ReplicaProblem problem) {
        Map<String, Double> volumes = new LinkedHashMap<>();
        problem.users().forEach(user -> volumes.put(user.id(), user.gb()));
        return new Traffic(
                problem.users().stream()
                        .map(user -> new Request(user.id(), 0, user.gb()))
                        .toList(),
                volumes,
                0);
    }

    /** What each user that has requests asks for in all. */
    public static Map<String, Double> volumesGb(List<Request> requests) {
        Map<String, Double> volumes = new HashMap<>();
        requests.forEach(request -> volumes.merge(request.user(), request.gb(), Double::sum));
        return volumes;
    }

    List<Request> inOrder() {
        return requests.stream()
                .sorted(Comparator.comparingDouble(Request::atSeconds))
                .toList();
    }

    ReplicaProblem past(ReplicaProblem problem) {
        return new ReplicaProblem(
                problem.cloud(),
                problem.users().stream()
                        .filter(user -> historyGb.containsKey(user.id()))
                        .map(user -> user.withGb(historyGb.getOrDefault(user.id(), 0.0)))
                        .toList());
    }

    void checkAgainst(ReplicaProblem problem) {
        Set<String> known = problem.usersById().keySet();
        for (int at = 0; at < requests.size(); at++) {
            if (!known.contains(requests.get(at).user())) {
                throw unknown("requests[" + at + "].user", requests.get(at).user());
            }
        }
        for (String user : historyGb.keySet()) {
            if (!known.contains(user)) {
                throw unknown("history", user);
            }
        }
        Map<String, Double> volumes = volumesGb(requests);
        for (int at = 0; at < problem.users().size(); at++) {
            User user = problem.users().get(at);
            double asked = volumes.getOrDefault(user.id(), 0.0);
            if (Math.abs(asked - user.gb()) > ROUNDING * asked) {
                throw new InvalidProblemException(
                        "users[" + at + "].gb",
                        "the requests of user '" + user.id() + "' add up to " + asked + "; leave gb out, or mend it");
            }
        }
    }

    private static InvalidProblemException unknown(String field, String user) {
        return new InvalidProblemException(field, "unknown user '" + user + "'; add it to users, or correct the id");
    }
}
