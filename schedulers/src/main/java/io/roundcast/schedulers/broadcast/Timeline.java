package io.roundcast.schedulers.broadcast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A cycle under construction, as arrays. A run that continues the one before it is merged into it. */
final class Timeline {
    private int[] items;
    private int[] firstPackets;
    private int[] counts;
    private int runs;
    private int slots;

    Timeline() {
        this(16);
    }

    Timeline(int expectedRuns) {
        items = new int[Math.max(1, expectedRuns)];
        firstPackets = new int[items.length];
        counts = new int[items.length];
    }

    static Timeline of(Cycle cycle) {
        Timeline timeline = new Timeline();
        cycle.runs().forEach(run -> timeline.add(run.item(), run.firstPacket(), run.count()));
        return timeline;
    }

    /** One cycle of runs that never collide and whose periods all divide the longest. */
    static Timeline of(List<PeriodicRun> periodicRuns) {
        int slots =
                periodicRuns.stream().mapToInt(PeriodicRun::periodSlots).max().orElse(0);
        long[] airings = new long
                [periodicRuns.stream()
                        .mapToInt(run -> slots / run.periodSlots())
                        .sum()];
        int size = 0;
        for (int index = 0; index < periodicRuns.size(); index++) {
            PeriodicRun run = periodicRuns.get(index);
            for (long start = run.offsetSlots(); start < slots; start += run.periodSlots()) {
                airings[size++] = start << Integer.SIZE | index;
            }
        }
        Arrays.sort(airings);
        Timeline timeline = new Timeline();
        for (long airing : airings) {
            PeriodicRun run = periodicRuns.get((int) airing);
            timeline.idleUntil((int) (airing >> Integer.SIZE));
            timeline.add(run.item(), run.firstPacket(), run.count());
        }
        timeline.idleUntil(slots);
        return timeline;
    }

    void add(int item, int firstPacket, int count) {
        slots += count;
        int last = runs - 1;
        if (runs > 0 && items[last] == item && (item == Run.IDLE || firstPackets[last] + counts[last] == firstPacket)) {
            counts[last] += count;
            return;
        }
        if (runs == items.length) {
            items = Arrays.copyOf(items, 2 * runs);
            firstPackets = Arrays.copyOf(firstPackets, 2 * runs);
            counts = Arrays.copyOf(counts, 2 * runs);
        }
        items[runs] = item;
        firstPackets[runs] = item == Run.IDLE ? 0 : firstPacket;
        counts[runs++] = count;
    }

    /** Repeats this cycle for so many slots, with the filler's slots, in order, in place of its idle ones. */
    Timeline filledWith(Timeline filler, int[] fillerOrigins, int cycleSlots) {
        Timeline filled = new Timeline();
        int source = 0;
        int used = 0;
        for (int run = 0; filled.slots < cycleSlots; run = (run + 1) % runs) {
            if (items[run] != Run.IDLE) {
                filled.add(items[run], firstPackets[run], counts[run]);
                continue;
            }
            int end = filled.slots + counts[run];
            while (filled.slots < end) {
                int count = Math.min(end - filled.slots, filler.counts[source] - used);
                filled.add(rename(filler.items[source], fillerOrigins), filler.firstPackets[source] + used, count);
                used = (used + count) % filler.counts[source];
                source += used == 0 ? 1 : 0;
            }
        }
        return filled;
    }

    private static int rename(int item, int[] origins) {
        return item == Run.IDLE ? Run.IDLE : origins[item];
    }

    void idleUntil(int slot) {
        if (slot > slots) {
            add(Run.IDLE, 0, slot - slots);
        }
    }

    int runs() {
        return runs;
    }

    int slots() {
        return slots;
    }

    int item(int run) {
        return items[run];
    }

    int firstPacket(int run) {
        return firstPackets[run];
    }

    int count(int run) {
        return counts[run];
    }

    /** The finished cycle, with item {@code i} renamed to {@code origins[i]}. */
    Cycle toCycle(int[] origins) {
        return new Cycle(IntStream.range(0, runs)
                .mapToObj(run -> new Run(rename(items[run], origins), firstPackets[run], counts[run]))
                .toList());
    }
}
