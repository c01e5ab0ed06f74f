package io.roundcast.schedulers.helpers;

import java.util.Arrays;

/** The channels that each device helps, as they change. A pinned help stays, as a subscription does. */
final class Assignment {
    final Crowd crowd;

    /** How many channels each device helps. */
    final int[] load;

    /** How many devices help each channel. */
    final int[] helpers;

    /** How many of each device's helps are pinned. They are its first. */
    final int[] pinned;

    private final int[] firstSlot;
    private final int[] slots;

    // Marks for the device last asked about, so that a run of questions on one device takes constant time each.
    private final long[] markedAt;
    private long mark;
    private int markedDevice = -1;

    Assignment(Crowd crowd) {
        this.crowd = crowd;
        load = new int[crowd.devices];
        pinned = new int[crowd.devices];
        helpers = new int[crowd.channels];
        markedAt = new long[crowd.channels];
        firstSlot = new int[crowd.devices + 1];
        for (int device = 0; device < crowd.devices; device++) {
            firstSlot[device + 1] = firstSlot[device] + crowd.room[device];
        }
        slots = new int[firstSlot[crowd.devices]];
    }

    /** The same helps, none of them pinned. */
    Assignment copy() {
        Assignment copy = new Assignment(crowd);
        System.arraycopy(load, 0, copy.load, 0, load.length);
        System.arraycopy(helpers, 0, copy.helpers, 0, helpers.length);
        System.arraycopy(slots, 0, copy.slots, 0, slots.length);
        return copy;
    }

    Assignment pinAll() {
        System.arraycopy(load, 0, pinned, 0, load.length);
        return this;
    }

    /** One of the channels that a device helps, for an index below its load. */
    int helped(int device, int index) {
        return slots[firstSlot[device] + index];
    }

    int[] helped(int device) {
        return Arrays.copyOfRange(slots, firstSlot[device], firstSlot[device] + load[device]);
    }

    boolean hasRoom(int device) {
        return load[device] < crowd.room[device];
    }

    /** Whether the device subscribes to the channel or helps it. */
    boolean forwards(int device, int channel) {
        if (device != markedDevice) {
            markedDevice = device;
            mark++;
            for (int i = crowd.firstSubscription[device]; i < crowd.firstSubscription[device + 1]; i++) {
                markedAt[crowd.subscriptions[i]] = mark;
            }
            for (int i = 0; i < load[device]; i++) {
                markedAt[helped(device, i)] = mark;
            }
        }
        return markedAt[channel] == mark;
    }

    void add(int device, int channel) {
        slots[firstSlot[device] + load[device]++] = channel;
        helpers[channel]++;
        if (device == markedDevice) {
            markedAt[channel] = mark;
        }
    }

    void drop(int device, int channel) {
        int slot = firstSlot[device] + pinned[device];
        while (slots[slot] != channel) {
            slot++;
        }
        slots[slot] = slots[firstSlot[device] + --load[device]];
        helpers[channel]--;
        if (device == markedDevice) {
            markedAt[channel] = 0;
        }
    }
}
