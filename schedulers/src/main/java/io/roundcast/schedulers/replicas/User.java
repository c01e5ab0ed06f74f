package io.roundcast.schedulers.replicas;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/**
 * A client, or a group of them, that one site serves.
 *
 * @param gb what it downloads in a billing period
 * @param sites those in its reach; at least one
 */
public record User(String id, double gb, List<String> sites, Optional<Point> position) {
    public User {
        Require.amount("gb", "user '" + id + "'", gb);
        if (sites.isEmpty()) {
            throw new InvalidProblemException(
                    "sites", "no site reaches user '" + id + "'; add a site in its reach, or leave the user out");
        }
        sites = List.copyOf(new LinkedHashSet<>(sites));
    }

    public User(String id, double gb, List<String> sites) {
        this(id, gb, sites, Optional.empty());
    }

    User withGb(double volumeGb) {
        return new User(id, volumeGb, sites, position);
    }
}
