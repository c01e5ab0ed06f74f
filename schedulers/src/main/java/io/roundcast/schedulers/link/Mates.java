package io.roundcast.schedulers.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Groups of objects that are in exactly the same bundles, such as a site's style sheets, or a page and its own pictures.
 * Whoever needs one needs all, so their packets can be mixed at no cost in time. Only bursts make that worth while.
 */
final class Mates {
    /** An object is small while one or two bursts can take all of it. */
    private static final int SMALL_BURSTS = 2;

    /** A group takes large objects up to this length. A longer one would make other objects' gaps uneven, for no gain. */
    private static final int MAX_BURSTS = 64;

    private final int[] packets;
    private final int burst;
    private final int[] groupOf;
    private final int[] matePackets;
    private final List<int[]> groups = new ArrayList<>();

    Mates(Link link, List<LinkObject> objects, int[][] bundles) {
        burst = link.burst();
        packets = objects.stream()
                .mapToInt(object -> link.typicalSymbols(link.sourceSymbols(object.bytes())))
                .toArray();
        groupOf = new int[packets.length];
        matePackets = new int[packets.length];
        int[] kinds = kinds(bundles);
        Map<Integer, List<Integer>> byKind = new LinkedHashMap<>();
        for (int object = 0; object < packets.length; object++) {
            boolean alone = burst == 1 || objects.get(object).pinned();
            byKind.computeIfAbsent(alone ? -1 - object : kinds[object], kind -> new ArrayList<>())
                    .add(object);
        }
        byKind.values().forEach(this::group);
    }

    List<int[]> groups() {
        return groups;
    }

    int groupOf(int object) {
        return groupOf[object];
    }

    boolean isSmall(int object) {
        return packets[object] <= SMALL_BURSTS * burst;
    }

    /** About how many packets of other objects air in between this one's. */
    int matePackets(int object) {
        return matePackets[object];
    }

    /** Numbers the objects, so that two have one number just if all their bundles are the same. Each bundle splits numbers. */
    private int[] kinds(int[][] bundles) {
        int[] kinds = new int[packets.length];
        int used = 0;
        for (int[] bundle : bundles) {
            Map<Integer, Integer> renumbered = new HashMap<>();
            for (int object : bundle) {
                int fresh = used + 1 + renumbered.size();
                kinds[object] = renumbered.computeIfAbsent(kinds[object], old -> fresh);
            }
            used += renumbered.size();
        }
        return kinds;
    }

    private void group(List<Integer> alike) {
        boolean anySmall = alike.stream().anyMatch(this::isSmall);
        List<Integer> joined = new ArrayList<>();
        long largePackets = 0;
        for (int object : alike) {
            if (isSmall(object) || (anySmall && largePackets + packets[object] <= (long) MAX_BURSTS * burst)) {
                joined.add(object);
                largePackets += isSmall(object) ? 0 : packets[object];
            } else {
                add(List.of(object));
            }
        }
        if (!joined.isEmpty()) {
            add(joined);
        }
    }

    /** Each object has a table too. A large one shares its stretch of the group with the small ones alone. */
    private void add(List<Integer> members) {
        long all = members.stream().mapToLong(object -> packets[object] + 1L).sum();
        long small = members.stream()
                .filter(this::isSmall)
                .mapToLong(object -> packets[object] + 1L)
                .sum();
        for (int object : members) {
            groupOf[object] = groups.size();
            long own = packets[object] + 1L;
            matePackets[object] = (int) (isSmall(object) ? all - own : small * own / (all - small));
        }
        groups.add(members.stream().mapToInt(Integer::intValue).toArray());
    }
}
