package io.roundcast.schedulers.helpers;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Gives the next helper to the channel that gains most, until none can gain. Where every device with room forwards that
 * channel already, earlier choices move along an augmenting path; without this it would not be optimal. Each help comes
 * from the cheapest battery that such a path reaches, and only if the gain exceeds the cost.
 *
 * <p>Optimal. O(H log C) for H helps and C channels, plus O(N C) for each search of a path among N devices.
 *
 * <p>Source: Hu, Le Boudec and Vojnović, Algorithm 1 and Theorem 4.1.
 */
final class GreedyHelpers {
    private static final long MOST_STEPS = 100_000_000;
    private static final int NONE = -1;

    private final Assignment assignment;
    private final Crowd crowd;
    private final int[] willing;
    private int firstWithRoom;

    /** How far along {@code willing} each channel has looked for a device that takes it without a path. */
    private final int[] asked;

    private final boolean[] closed;
    private long steps;

    // The search: the channel that each device would take on, and the device that would give each channel up.
    private final int[] takes;
    private final int[] givenUpBy;
    private final int[] deviceSeenIn;
    private final int[] channelSeenIn;
    private final int[] reached;
    private int reachedCount;
    private int search;

    private record Bid(int channel, double gain) {}

    private GreedyHelpers(Assignment assignment) {
        this.assignment = assignment;
        crowd = assignment.crowd;
        willing = crowd.willingDevices();
        asked = new int[crowd.channels];
        closed = new boolean[crowd.channels];
        takes = new int[crowd.devices];
        givenUpBy = new int[crowd.channels];
        deviceSeenIn = new int[crowd.devices];
        channelSeenIn = new int[crowd.channels];
        reached = new int[crowd.channels];
    }

    static void complete(Assignment assignment) {
        new GreedyHelpers(assignment).run();
    }

    private void run() {
        PriorityQueue<Bid> bids = new PriorityQueue<>(
                Comparator.comparingDouble(Bid::gain).reversed().thenComparingInt(Bid::channel));
        for (int channel = 0; channel < crowd.channels; channel++) {
            bid(channel, bids);
        }
        while (!bids.isEmpty() && roomIsLeft() && bids.element().gain() > crowd.cost[willing[firstWithRoom]]) {
            Bid bid = bids.remove();
            if (!closed[bid.channel()] && (addDirectly(bid.channel()) || addByPath(bid))) {
                bid(bid.channel(), bids);
            }
        }
    }

    private void bid(int channel, PriorityQueue<Bid> bids) {
        if (crowd.subscribers[channel] + assignment.helpers[channel] < crowd.devices) {
            bids.add(new Bid(channel, crowd.gain(channel, assignment.helpers[channel])));
        }
    }

    private boolean roomIsLeft() {
        while (firstWithRoom < willing.length && !assignment.hasRoom(willing[firstWithRoom])) {
            firstWithRoom++;
        }
        return firstWithRoom < willing.length;
    }

    private boolean isCheapest(int device) {
        return crowd.cost[device] == crowd.cost[willing[firstWithRoom]];
    }

    private boolean addDirectly(int channel) {
        asked[channel] = Math.max(asked[channel], firstWithRoom);
        while (asked[channel] < willing.length && isCheapest(willing[asked[channel]])) {
            int device = willing[asked[channel]++];
            lookAt(device);
            if (assignment.hasRoom(device) && !assignment.forwards(device, channel)) {
                assignment.add(device, channel);
                return true;
            }
        }
        return false;
    }

    private boolean addByPath(Bid bid) {
        int device = cheapestReached(bid.channel());
        if (device == NONE || crowd.cost[device] >= bid.gain()) {
            // These channels gain no more, and reach no other devices.
            for (int i = 0; i < reachedCount; i++) {
                closed[reached[i]] = true;
            }
            return false;
        }
        while (takes[device] != bid.channel()) {
            int channel = takes[device];
            assignment.add(device, channel);
            device = givenUpBy[channel];
            assignment.drop(device, channel);
        }
        assignment.add(device, bid.channel());
        return true;
    }

    private int cheapestReached(int start) {
        search++;
        reachedCount = 0;
        if (reach(start, NONE)) {
            return willing[firstWithRoom];
        }
        int best = NONE;
        for (int head = 0; head < reachedCount; head++) {
            for (int device : willing) {
                lookAt(device);
                if (deviceSeenIn[device] == search || assignment.forwards(device, reached[head])) {
                    continue;
                }
                deviceSeenIn[device] = search;
                takes[device] = reached[head];
                if (assignment.hasRoom(device) && (best == NONE || crowd.cost[device] < crowd.cost[best])) {
                    best = device;
                    if (isCheapest(best)) {
                        return best;
                    }
                }
                for (int i = assignment.pinned[device]; i < assignment.load[device]; i++) {
                    if (reach(assignment.helped(device, i), device)) {
                        return willing[firstWithRoom];
                    }
                }
            }
        }
        return best;
    }

    /** Queues a channel, and says whether the cheapest device with room takes it, which ends the search. */
    private boolean reach(int channel, int holder) {
        if (channelSeenIn[channel] == search) {
            return false;
        }
        channelSeenIn[channel] = search;
        givenUpBy[channel] = holder;
        reached[reachedCount++] = channel;
        takes[willing[firstWithRoom]] = channel;
        return !assignment.forwards(willing[firstWithRoom], channel);
    }

    private void lookAt(int device) {
        steps += 1 + crowd.firstSubscription[device + 1] - crowd.firstSubscription[device] + assignment.load[device];
        if (steps > MOST_STEPS) {
            throw new InvalidProblemException(
                    "devices",
                    "greedy has used its " + MOST_STEPS + " steps; use default, which finds the same optimum");
        }
    }
}
