package io.roundcast.connectors.playout;

import io.roundcast.schemas.avro.AiredObject;
import java.util.Arrays;

/** One object on air. Its packets air in turn, so the next one is always the one that has waited longest. */
final class Rotation {
    /** A pin's limit is firm, so a pinned object counts as late this much sooner. */
    private static final double PIN_HASTE = 1.3;

    private long[] airedAt;

    /** For each packet, the longest period that any plan has given it since it last aired. */
    private int[] allowed;

    private int next;
    private int period;
    private double meanGap;
    private boolean pinned;
    private int lastGap;
    private double lastGapRatio;

    /** An object new on air, taken to have aired one period before the given slots, which keeps newcomers spread out. */
    Rotation(AiredObject object, long[] firstSlots) {
        airedAt = Arrays.stream(firstSlots)
                .map(slot -> slot - object.getLongestGapSlots())
                .toArray();
        allowed = new int[firstSlots.length];
        follow(object, 0, 1);
    }

    /**
     * Goes on under a new plan.
     *
     * @param slotScale the old length of a slot over the new
     */
    void follow(AiredObject object, long now, double slotScale) {
        if (object.getPackets() != airedAt.length || slotScale != 1) {
            resample(object.getPackets(), now, slotScale);
        }
        Integer limit = object.getPinnedGapSlots();
        period = object.getLongestGapSlots();
        meanGap = Math.max(1, object.getMeanGapSlots());
        pinned = limit != null;
        int most = limit == null ? Integer.MAX_VALUE : Math.max(limit, period);
        for (int packet = 0; packet < allowed.length; packet++) {
            allowed[packet] = Math.min(most, Math.max(allowed[packet], period));
        }
    }

    /** Airs the next packets in the slots from {@code now}. */
    void air(long now, int packets) {
        long longest = 0;
        int allowance = 1;
        for (long slot = now; slot < now + packets; slot++) {
            if (slot - airedAt[next] > longest) {
                longest = slot - airedAt[next];
                allowance = allowed[next];
            }
            airedAt[next] = slot;
            allowed[next] = period;
            next = next + 1 == airedAt.length ? 0 : next + 1;
        }
        lastGap = (int) Math.min(Integer.MAX_VALUE, longest);
        lastGapRatio = (double) longest / allowance;
    }

    /** The slot by which the next packet should air. */
    long dueAt() {
        return airedAt[next] + allowed[next];
    }

    /** The slot at which {@link #lateness} reaches the given value. */
    double reaches(double lateness) {
        return airedAt[next] + lateness * allowed[next] / (pinned ? PIN_HASTE : 1);
    }

    /** The next packet's gap over its allowance, were it to miss this slot. */
    double lateness(long now) {
        return (now + 1.0 - airedAt[next]) * (pinned ? PIN_HASTE : 1) / allowed[next];
    }

    /** The next packet's gap over the present plan's mean gap. */
    double ripeness(long now) {
        return (now - airedAt[next]) / meanGap;
    }

    int period() {
        return period;
    }

    boolean isPinned() {
        return pinned;
    }

    int lastGap() {
        return lastGap;
    }

    double lastGapRatio() {
        return lastGapRatio;
    }

    private void resample(int packets, long now, double slotScale) {
        long[] times = new long[packets];
        int[] allowances = new int[packets];
        for (int packet = 0; packet < packets; packet++) {
            int old = (int) ((next + (long) packet * airedAt.length / packets) % airedAt.length);
            times[packet] = now - Math.round((now - airedAt[old]) * slotScale);
            allowances[packet] = (int) (allowed[old] * slotScale);
        }
        airedAt = times;
        allowed = allowances;
        next = 0;
    }
}
