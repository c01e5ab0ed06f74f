package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gives offsets to items whose periods each divide the next. It always succeeds if they take at most the whole channel:
 * the slots that shorter periods leave free repeat within each longer one, and an item is split if it has to be.
 */
final class PeriodicLayout {
    /** How far down the line to look for an item that fits a hole whole. Farther would part it from its mates. */
    private static final int LOOKAHEAD = 24;

    private record Hole(int start, int slots) {}

    private final int[] packets;
    private final List<PeriodicRun> runs = new ArrayList<>();
    private List<Hole> holes = List.of(new Hole(0, 1));
    private int period = 1;

    private PeriodicLayout(int[] packets) {
        this.packets = packets;
    }

    /** @param order the items to place, from the most to the least often aired */
    static List<PeriodicRun> place(int[] packets, Rounding rounding, int[] order) {
        int[] repeats = rounding.repeats();
        PeriodicLayout layout = new PeriodicLayout(packets);
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            if (to == order.length || repeats[order[to]] != repeats[order[from]]) {
                layout.lengthen(rounding.cycleSlots() / repeats[order[from]]);
                layout.fill(Arrays.copyOfRange(order, from, to));
                from = to;
            }
        }
        return layout.runs;
    }

    private void lengthen(int longer) {
        List<Hole> repeated = new ArrayList<>();
        if (runs.isEmpty()) {
            repeated.add(new Hole(0, longer));
        } else {
            for (int shift = 0; shift < longer; shift += period) {
                for (Hole hole : holes) {
                    repeated.add(new Hole(shift + hole.start(), hole.slots()));
                }
            }
        }
        holes = repeated;
        period = longer;
    }

    /** Fills the holes from the front, which leaves the later ones whole for the large items of longer periods. */
    private void fill(int[] line) {
        long spare = holes.stream().mapToLong(Hole::slots).sum()
                - Arrays.stream(line).mapToLong(item -> packets[item]).sum();
        int widest = holes.stream().mapToInt(Hole::slots).max().orElse(0);
        List<Hole> left = new ArrayList<>();
        int next = 0;
        int placedPackets = 0;
        for (Hole hole : holes) {
            int start = hole.start();
            int room = hole.slots();
            while (room > 0 && next < line.length) {
                boolean couldBeWhole = placedPackets == 0 && packets[line[next]] <= widest;
                if (couldBeWhole && !pullForward(line, next, room) && room <= spare) {
                    spare -= room;
                    break;
                }
                int item = line[next];
                int count = Math.min(room, packets[item] - placedPackets);
                runs.add(new PeriodicRun(item, placedPackets, count, period, start));
                start += count;
                room -= count;
                placedPackets = (placedPackets + count) % packets[item];
                next += placedPackets == 0 ? 1 : 0;
            }
            if (room > 0) {
                left.add(new Hole(start, room));
            }
        }
        holes = left;
    }

    /** Brings the nearest item that fits the room to the front of the line, if there is one. */
    private boolean pullForward(int[] line, int front, int room) {
        for (int index = front; index < Math.min(line.length, front + LOOKAHEAD); index++) {
            int item = line[index];
            if (packets[item] <= room) {
                System.arraycopy(line, front, line, front + 1, index - front);
                line[front] = item;
                return true;
            }
        }
        return false;
    }
}
