package io.roundcast.schedulers.helpers;

import java.util.PriorityQueue;

/**
 * The paper's relaxed problem (appendix B), in whole helpers: all room is pooled, and goes to the channels that gain
 * most for as long as the gain exceeds the cheapest battery's cost. It forgets that a device helps a channel only once,
 * save in each device's and each channel's own limit, so no plan does better. O(H log C) for H helps and C channels.
 */
public final class WaterFilling {
    private final Assignment assignment;
    private final Crowd crowd;
    private final Quota preferred;
    private final Quota quota;
    private final int[] mostLoad;
    private final int[] mostHelpers;

    /** A channel's bid for its next helper. */
    private static final class Bid {
        int channel;
        double gain;
        boolean preferred;

        static int bestFirst(Bid one, Bid other) {
            if (one.gain != other.gain) {
                return one.gain > other.gain ? -1 : 1;
            }
            return one.preferred == other.preferred ? one.channel - other.channel : one.preferred ? -1 : 1;
        }
    }

    /** Among equally good quotas, the one nearest to {@code preferred} is chosen. */
    WaterFilling(Assignment assignment, Quota preferred) {
        this.assignment = assignment;
        this.preferred = preferred;
        crowd = assignment.crowd;
        quota = new Quota(assignment);
        mostLoad = new int[crowd.devices];
        mostHelpers = new int[crowd.channels];
    }

    /** No plan for the problem has a smaller value. */
    public static double bound(HelperProblem problem) {
        return bound(new Crowd(problem));
    }

    static double bound(Crowd crowd) {
        Assignment empty = new Assignment(crowd);
        return HelperEvaluator.value(crowd, new WaterFilling(empty, new Quota(empty)).fill(Part.whole(crowd)));
    }

    /** The best quota for the members of a part. It holds until the next call. */
    Quota fill(Part part) {
        drain(part);
        PriorityQueue<Bid> bids = new PriorityQueue<>(Bid::bestFirst);
        for (int channel : part.channels) {
            Bid bid = new Bid();
            bid.channel = channel;
            renew(bid, bids);
        }
        int[] devices = part.devices;
        for (int from = 0, to = 0; from < devices.length; from = to) {
            double cost = crowd.cost[devices[from]];
            long room = 0;
            for (; to < devices.length && crowd.cost[devices[to]] == cost; to++) {
                room += mostLoad[devices[to]] - quota.load[devices[to]];
            }
            long sold = 0;
            for (; sold < room && !bids.isEmpty() && bids.element().gain > cost; sold++) {
                Bid bid = bids.remove();
                quota.helpers[bid.channel]++;
                renew(bid, bids);
            }
            sold -= spread(sold, devices, from, to, preferred.load);
            spread(sold, devices, from, to, mostLoad);
        }
        return quota;
    }

    /** Lowers the quota to the helps that are settled, and finds how far each member could rise from there. */
    private void drain(Part part) {
        for (int channel : part.channels) {
            quota.helpers[channel] = assignment.helpers[channel];
            mostHelpers[channel] = assignment.helpers[channel] + part.devices.length;
        }
        for (int device : part.devices) {
            quota.load[device] = assignment.load[device];
            int open = part.channels.length;
            for (int i = crowd.firstSubscription[device]; i < crowd.firstSubscription[device + 1]; i++) {
                if (part.hasChannel(crowd.subscriptions[i])) {
                    mostHelpers[crowd.subscriptions[i]]--;
                    open--;
                }
            }
            for (int i = 0; i < assignment.load[device]; i++) {
                int channel = assignment.helped(device, i);
                if (part.hasChannel(channel)) {
                    mostHelpers[channel]--;
                    open--;
                    if (i >= assignment.pinned[device]) {
                        quota.helpers[channel]--;
                        quota.load[device]--;
                    }
                }
            }
            mostLoad[device] = Math.min(crowd.room[device], assignment.load[device] + open);
        }
    }

    private void renew(Bid bid, PriorityQueue<Bid> bids) {
        int helpers = quota.helpers[bid.channel];
        if (helpers < mostHelpers[bid.channel]) {
            bid.gain = crowd.gain(bid.channel, helpers);
            bid.preferred = helpers < preferred.helpers[bid.channel];
            bids.add(bid);
        }
    }

    /** Shares helps among a run of devices in proportion to their room under a ceiling, and says how many fitted. */
    private long spread(long helps, int[] devices, int from, int to, int[] ceiling) {
        long room = 0;
        for (int i = from; i < to; i++) {
            room += roomUnder(ceiling, devices[i]);
        }
        long fitting = Math.min(helps, room);
        long passed = 0;
        long given = 0;
        for (int i = from; given < fitting; i++) {
            passed += roomUnder(ceiling, devices[i]);
            long due = passed * fitting / room;
            quota.load[devices[i]] += (int) (due - given);
            given = due;
        }
        return fitting;
    }

    private int roomUnder(int[] ceiling, int device) {
        return Math.max(0, Math.min(ceiling[device], mostLoad[device]) - quota.load[device]);
    }
}
