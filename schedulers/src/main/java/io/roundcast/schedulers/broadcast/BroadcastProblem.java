package io.roundcast.schedulers.broadcast;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Items and the bundles in which they are wanted. An item must air if it is in a bundle or has a gap limit. */
public record BroadcastProblem(List<Item> items, List<Bundle> bundles) {
    public BroadcastProblem {
        items = List.copyOf(items);
        bundles = List.copyOf(bundles);
        Set<String> ids = distinctIds(items);
        for (int bundle = 0; bundle < bundles.size(); bundle++) {
            List<String> members = bundles.get(bundle).items();
            for (int member = 0; member < members.size(); member++) {
                if (!ids.contains(members.get(member))) {
                    throw new InvalidProblemException(
                            "bundles[" + bundle + "].items[" + member + "]",
                            "no item has the id \"" + members.get(member) + "\"; add it to items or correct the id");
                }
            }
        }
        if (!bundles.isEmpty() && bundles.stream().allMatch(bundle -> bundle.weight() == 0)) {
            throw new InvalidProblemException("bundles", "every weight is 0; give at least one bundle a weight");
        }
    }

    private static Set<String> distinctIds(List<Item> items) {
        Set<String> ids = new HashSet<>();
        for (Item item : items) {
            if (!ids.add(item.id())) {
                throw new InvalidProblemException(
                        "items[" + ids.size() + "].id",
                        "an earlier item has the id \"" + item.id() + "\"; give each item its own");
            }
        }
        return ids;
    }
}
