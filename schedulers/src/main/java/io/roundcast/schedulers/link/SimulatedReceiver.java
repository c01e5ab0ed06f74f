package io.roundcast.schedulers.link;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.broadcast.Cycle;
import io.roundcast.schedulers.broadcast.Run;
import java.util.Arrays;
import java.util.List;

/**
 * Follows the packets of a cycle, for one receiver after another. The packets of an object fall in turn into classes, and a
 * receiver needs a number of each class: one of each packet that repeats, or enough symbols of each RaptorQ block.
 */
final class SimulatedReceiver {
    private final Link link;
    private final List<Airing> airings;
    private final List<Run> runs;

    /** The slot at which each run starts, and after them the length of the cycle. */
    private final int[] startSlots;

    /** The number of packets before each run, and after them the number in the cycle. */
    private final long[] startPackets;

    private final int[][] runsOfObject;
    private final boolean[] airsWhole;

    /** For each class, the packets that the receiver still needs. */
    private int[] needed = {};

    private long seed;
    private int burstPhase;

    SimulatedReceiver(Link link, List<Airing> airings, Cycle cycle) {
        this.link = link;
        this.airings = airings;
        this.runs = cycle.runs();
        startSlots = new int[runs.size() + 1];
        startPackets = new long[runs.size() + 1];
        int[] unlisted = new int[airings.size()];
        long[] symbols = new long[airings.size()];
        long[] tables = new long[airings.size()];
        for (int at = 0; at < runs.size(); at++) {
            Run run = runs.get(at);
            startSlots[at + 1] = startSlots[at] + run.count();
            startPackets[at + 1] = startPackets[at];
            if (run.item() != Run.IDLE) {
                int end = run.firstPacket() + run.count();
                if (run.item() >= airings.size()
                        || end > airings.get(run.item()).slots()) {
                    throw new InvalidProblemException("cycle[" + at + "]", "the problem has no such slots: " + run);
                }
                Airing airing = airings.get(run.item());
                startPackets[at + 1] += airing.packetsBefore(end) - airing.packetsBefore(run.firstPacket());
                symbols[run.item()] += startedIn(run, airing, airing.symbols());
                tables[run.item()] += startedIn(run, airing, airing.tables());
                unlisted[run.item()]++;
            }
        }
        airsWhole = new boolean[airings.size()];
        for (int object = 0; object < airsWhole.length; object++) {
            airsWhole[object] =
                    tables[object] > 0 && symbols[object] >= airings.get(object).sourceSymbols();
        }
        runsOfObject = Arrays.stream(unlisted).mapToObj(int[]::new).toArray(int[][]::new);
        for (int at = runs.size() - 1; at >= 0; at--) {
            int object = runs.get(at).item();
            if (object != Run.IDLE) {
                runsOfObject[object][--unlisted[object]] = at;
            }
        }
    }

    /** The wait of the receiver with this serial number, which tunes in at this share of the cycle. */
    double waitSlots(int[] objects, double share, long serial) {
        seed = mix(serial + 1);
        burstPhase = Math.floorMod(seed, link.burst());
        double from = share * startSlots[runs.size()];
        int found = Arrays.binarySearch(startSlots, (int) from);
        int run = found >= 0 ? found : -found - 2;
        double end = from;
        for (int object : objects) {
            if (!airsWhole[object]) {
                return Double.POSITIVE_INFINITY;
            }
            Airing airing = airings.get(object);
            int place = Arrays.binarySearch(runsOfObject[object], run);
            place = place >= 0 ? place : -place - 1;
            end = Math.max(end, collect(object, true, need(airing.tablePackets(), airing.tablePackets()), place, from));
            if (airing.sourceSymbols() > 0) {
                end = Math.max(end, collect(object, false, needSymbols(object), place, from));
            }
        }
        return end - from;
    }

    private int needSymbols(int object) {
        int sourceSymbols = airings.get(object).sourceSymbols();
        if (!link.raptorq()) {
            return need(sourceSymbols, sourceSymbols);
        }
        int blocks = need(link.blocks(sourceSymbols), sourceSymbols);
        for (int block = 0; block < blocks; block++) {
            needed[block] += chanceOf(-1L - ((long) object << 8 | block)) < Link.DECODING_FAILURE ? 1 : 0;
        }
        return blocks;
    }

    /** Shares so many packets out among so many classes, and returns the number of classes. */
    private int need(int classes, int packets) {
        needed = needed.length < classes ? new int[2 * classes] : needed;
        for (int at = 0; at < classes; at++) {
            needed[at] = packets / classes + (at < packets % classes ? 1 : 0);
        }
        return classes;
    }

    /** The time at which no class lacks a packet, going from the object's run at {@code place} on. */
    private double collect(int object, boolean table, int classes, int place, double from) {
        Airing airing = airings.get(object);
        int count = table ? airing.tables() : airing.symbols();
        int packetsEach = table ? airing.tablePackets() : 1;
        double spacing = (double) airing.slots() / count;
        // A table is short and a symbol has nearly all the airing to share, so it is the symbols that take time.
        double length = table && airing.symbols() > 0 ? 1 : spacing;
        int[] own = runsOfObject[object];
        int lacking = classes;
        int next = 0;
        for (long step = place; ; step++) {
            int at = own[(int) (step % own.length)];
            long lap = step / own.length;
            Run run = runs.get(at);
            int first = airing.startedBefore(count, run.firstPacket());
            int last = airing.startedBefore(count, run.firstPacket() + run.count());
            double origin = (double) lap * startSlots[runs.size()] + startSlots[at] - run.firstPacket();
            double packetsPerSlot = (double) (startPackets[at + 1] - startPackets[at]) / run.count();
            long firstPacket = lap * startPackets[runs.size()] + startPackets[at];
            for (int thing = Math.max(first, (int) Math.ceil((from - origin) / spacing)); thing < last; thing++) {
                long packet = firstPacket + (long) ((thing * spacing - run.firstPacket()) * packetsPerSlot);
                for (int part = 0; part < packetsEach; part++) {
                    if (needed[next] > 0 && !isLost(packet + part, table ? -1 - thing : thing)) {
                        lacking -= --needed[next] == 0 ? 1 : 0;
                    }
                    next = next + 1 == classes ? 0 : next + 1;
                }
                if (lacking == 0) {
                    return origin + Math.min(thing * spacing + length, run.firstPacket() + run.count());
                }
            }
        }
    }

    /** A packet's number is right to within one or two, so without bursts its place in the airing keeps it apart. */
    private boolean isLost(long packet, int place) {
        return link.loss() > 0
                && chanceOf(link.burst() == 1 ? mix(packet) + place : (packet + burstPhase) / link.burst())
                        < link.loss();
    }

    /** A number from 0 to 1 that looks random, and depends only on the receiver and the key. */
    private double chanceOf(long key) {
        return (mix(seed + key * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53;
    }

    private static long mix(long bits) {
        long mixed = (bits ^ bits >>> 32) * 0xD6E8FEB86659FD93L;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
        return mixed ^ mixed >>> 32;
    }

    private static int startedIn(Run run, Airing airing, int count) {
        return airing.startedBefore(count, run.firstPacket() + run.count())
                - airing.startedBefore(count, run.firstPacket());
    }
}
