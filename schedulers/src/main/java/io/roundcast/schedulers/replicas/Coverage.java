package io.roundcast.schedulers.replicas;

import java.util.Arrays;

/** Who reaches whom, by index. */
final class Coverage {
    /** For each user, the sites in its reach. */
    final int[][] reach;
    /** For each site, the users that it reaches. */
    final int[][] audience;

    Coverage(int[][] reach, int sites) {
        this.reach = reach;
        int[] counts = new int[sites];
        for (int[] near : reach) {
            for (int site : near) {
                counts[site]++;
            }
        }
        audience = new int[sites][];
        Arrays.setAll(audience, site -> new int[counts[site]]);
        for (int user = reach.length - 1; user >= 0; user--) {
            for (int site : reach[user]) {
                audience[site][--counts[site]] = user;
            }
        }
    }

    static Coverage of(ReplicaProblem problem) {
        Cloud cloud = problem.cloud();
        return new Coverage(
                problem.users().stream()
                        .map(user ->
                                user.sites().stream().mapToInt(cloud::indexOf).toArray())
                        .toArray(int[][]::new),
                cloud.sites().size());
    }
}
