package io.roundcast.schedulers.gather;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Groups of senders of which at most one can use a slot. They say what the pairs say, in fewer and stronger rows. */
final class CliqueCover {
    private final Map<Integer, BitSet> rivals = new HashMap<>();
    private final Map<Integer, BitSet> uncovered = new HashMap<>();
    private final List<BitSet> cliques = new ArrayList<>();
    private final int[] busiestFirst;

    private CliqueCover(Hops hops, int[] senders) {
        BitSet included = setOf(senders);
        for (int sender : senders) {
            BitSet own = setOf(hops.clashes[sender]);
            own.and(included);
            rivals.put(sender, own);
            uncovered.put(sender, (BitSet) own.clone());
            entry(uncovered, sender).set(sender);
        }
        busiestFirst = Groups.sorted(senders, sender -> -hops.clashes[sender].length);
    }

    /** Maximal cliques that hold each of the senders, and each clashing pair of them, at least once. */
    static List<BitSet> of(Hops hops, int[] senders) {
        CliqueCover cover = new CliqueCover(hops, senders);
        BitSet included = setOf(senders);
        for (int[] siblings : hops.tree.children) {
            BitSet family = setOf(siblings);
            family.and(included);
            if (family.cardinality() > 1) {
                cover.grow(family);
            }
        }
        for (int sender : senders) {
            BitSet open = entry(cover.uncovered, sender);
            while (!open.isEmpty()) {
                cover.grow(setOf(sender, open.nextSetBit(0)));
            }
        }
        return cover.cliques.stream().distinct().toList();
    }

    private void grow(BitSet clique) {
        BitSet candidates = setOf(busiestFirst);
        clique.stream().forEach(member -> candidates.and(entry(rivals, member)));
        for (int sender : busiestFirst) {
            if (candidates.get(sender)) {
                clique.set(sender);
                candidates.and(entry(rivals, sender));
            }
        }
        clique.stream().forEach(member -> entry(uncovered, member).andNot(clique));
        cliques.add(clique);
    }

    private static BitSet entry(Map<Integer, BitSet> sets, int sender) {
        return sets.computeIfAbsent(sender, absent -> new BitSet());
    }

    private static BitSet setOf(int... nodes) {
        BitSet set = new BitSet();
        Arrays.stream(nodes).forEach(set::set);
        return set;
    }
}
