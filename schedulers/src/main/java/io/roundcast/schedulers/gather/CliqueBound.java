package io.roundcast.schedulers.gather;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A heavy group of senders that all clash. No period is shorter than their sends together.
 *
 * <p>It starts from the busiest node and its children. Then, round each sender that could lead a heavier group, a short
 * tabu search pushes senders in and their strangers out. The group need not be the heaviest, but its bound always holds.
 */
final class CliqueBound {
    private static final long MOST_WORK = 100_000_000;
    private static final int PUSHES_PER_RIVAL = 3;
    private static final int TABU_PUSHES = 5;

    private final Hops hops;
    private final SplittableRandom random = new SplittableRandom(0);
    /** For each sender, the sends of the members that it clashes with. */
    private final int[] kept;

    private final long[] tabuUntil;
    private int[] heaviest;
    private int sends;
    private long pushes;
    private long work;

    CliqueBound(Hops hops, Inductivity inductivity, int knownLength) {
        this.hops = hops;
        kept = new int[hops.tree.size()];
        tabuUntil = new long[hops.tree.size()];
        int busiest =
                Groups.sorted(IntStream.range(0, kept.length).toArray(), node -> -NodeBased.degree(hops, node))[0];
        heaviest = IntStream.concat(IntStream.of(busiest), Arrays.stream(hops.tree.children[busiest]))
                .filter(node -> hops.load(node) > 0)
                .toArray();
        sends = NodeBased.degree(hops, busiest);
        // The member of a clique that was removed first had all the others in its crowd.
        for (int anchor : Groups.sorted(inductivity.order, node -> -inductivity.crowds[node])) {
            if (inductivity.crowds[anchor] > sends) {
                searchRound(anchor, knownLength);
            }
        }
    }

    int slots() {
        return sends;
    }

    int[] members() {
        return heaviest.clone();
    }

    private void searchRound(int anchor, int knownLength) {
        int[] rivals = hops.clashes[anchor];
        List<Integer> members = new ArrayList<>();
        int total = count(anchor, 1);
        for (int left = PUSHES_PER_RIVAL * rivals.length; left > 0 && sends < knownLength && work < MOST_WORK; left--) {
            int entrant = bestEntrant(rivals);
            pushes++;
            if (entrant == Hops.NONE) {
                continue;
            }
            for (int at = members.size() - 1; at >= 0; at--) {
                if (Arrays.binarySearch(hops.clashes[entrant], members.get(at)) < 0) {
                    int stranger = members.remove(at);
                    total += count(stranger, -1);
                    tabuUntil[stranger] = pushes + TABU_PUSHES + random.nextInt(TABU_PUSHES);
                }
            }
            work += 8L * members.size();
            members.add(entrant);
            tabuUntil[entrant] = Long.MAX_VALUE;
            total += count(entrant, 1);
            if (total > sends) {
                sends = total;
                heaviest = IntStream.concat(
                                IntStream.of(anchor), members.stream().mapToInt(Integer::intValue))
                        .toArray();
            }
        }
        for (int rival : rivals) {
            kept[rival] = 0;
            tabuUntil[rival] = 0;
        }
        members.forEach(member -> Arrays.stream(hops.clashes[member]).forEach(rival -> kept[rival] = 0));
    }

    private int bestEntrant(int[] candidates) {
        int best = Hops.NONE;
        int most = 0;
        int ties = 0;
        for (int node : candidates) {
            int total = hops.load(node) + kept[node];
            if (total >= most && tabuUntil[node] <= pushes) {
                ties = total > most ? 1 : ties + 1;
                most = total;
                best = random.nextInt(ties) == 0 ? node : best;
            }
        }
        work += candidates.length;
        return best;
    }

    /** Counts a member in or out, and returns the change in the group's sends. */
    private int count(int member, int sign) {
        int change = sign * hops.load(member);
        for (int rival : hops.clashes[member]) {
            kept[rival] += change;
        }
        work += hops.clashes[member].length;
        return change;
    }
}
