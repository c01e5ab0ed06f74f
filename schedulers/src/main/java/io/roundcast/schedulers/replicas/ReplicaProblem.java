package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which sites to open, which feeds which, and which serves each user. */
public record ReplicaProblem(Cloud cloud, List<User> users) {
    public ReplicaProblem {
        users = List.copyOf(users);
        Set<String> ids = new HashSet<>();
        for (User user : users) {
            String field = "users[" + ids.size() + "]";
            if (!ids.add(user.id())) {
                throw new InvalidProblemException(
                        field + ".id", "'" + user.id() + "' is used twice; give each user its own id");
            }
            for (String site : user.sites()) {
                if (!cloud.has(site)) {
                    throw Cloud.unknown(field + ".sites", site);
                }
            }
        }
    }

    /** In a map that the caller may change. */
    Map<String, User> usersById() {
        Map<String, User> byId = new HashMap<>();
        users.forEach(user -> byId.put(user.id(), user));
        return byId;
    }
}
