package io.roundcast.connectors.playout;

import io.roundcast.schemas.avro.AiredObject;
import java.util.Arrays;

/** One object on air. Its packets air in turn, so the next one is always the one that has waited longest. */
final class Rotation {
    /** A pin's limit is firm, so a pinned object is due this much before it. */
    private static final double PIN_HASTE = 1.3;

    private long[] airedAt;

    /** For each packet, when its present period began, had that always been as long as it is now. */
    private double[] beganAt;

    /** For each packet, the longest gap that any plan has given it since it last aired. */
    private int[] allowed;

    /** For each packet, whether it last aired in a slot that the present plan gives this object. */
    private boolean[] inStep;

    private long missedAt = Long.MIN_VALUE;
    private int next;
    private double period;
    private int longestGap;
    private boolean pinned;
    private int lastGap;
    private double lastGapRatio;

    /** An object new on air, taken to have aired one period before the given slots, which keeps newcomers spread out. */
    Rotation(AiredObject object, long[] firstSlots) {
        adopt(object);
        airedAt = Arrays.stream(firstSlots).map(slot -> slot - (long) period).toArray();
        beganAt = Arrays.stream(airedAt).asDoubleStream().toArray();
        allowed = new int[firstSlots.length];
        inStep = new boolean[firstSlots.length];
        Arrays.fill(allowed, longestGap);
        Arrays.fill(inStep, true);
    }

    /**
     * Goes on under a new plan. Each packet keeps the share of its period that has passed.
     *
     * @param slotScale the old length of a slot over the new
     */
    void follow(AiredObject object, long now, double slotScale) {
        double oldPeriod = period;
        adopt(object);
        int packets = object.getPackets();
        long[] times = new long[packets];
        double[] beginnings = new double[packets];
        int[] allowances = new int[packets];
        for (int packet = 0; packet < packets; packet++) {
            int old = (int) ((next + (long) packet * airedAt.length / packets) % airedAt.length);
            times[packet] = now - (long) ((now - airedAt[old]) * slotScale);
            beginnings[packet] = now - (now - beganAt[old]) * period / oldPeriod;
            allowances[packet] = Math.max(longestGap, (int) (allowed[old] * slotScale));
        }
        airedAt = times;
        beganAt = beginnings;
        allowed = allowances;
        inStep = new boolean[packets];
        next = 0;
    }

    /** Airs the next packets in the slots from {@code now}. */
    void air(long now, int packets, boolean asPlanned) {
        long longest = 0;
        int allowance = 1;
        for (long slot = now; slot < now + packets; slot++) {
            if (slot - airedAt[next] > longest) {
                longest = slot - airedAt[next];
                allowance = allowed[next];
            }
            airedAt[next] = slot;
            beganAt[next] = (double) slot;
            allowed[next] = longestGap;
            inStep[next] = asPlanned;
            next = next + 1 == airedAt.length ? 0 : next + 1;
        }
        lastGap = (int) Math.min(Integer.MAX_VALUE, longest);
        lastGapRatio = (double) longest / allowance;
    }

    /** The share of its period that the next packet will have waited at a slot: 1 when it is due. */
    double ripeness(long slot) {
        return (slot - beganAt[next]) / period;
    }

    /** Whether the next packet's gap at a slot would be within the longest that the present plan gives it. */
    boolean canWaitFor(long slot) {
        return slot - airedAt[next] <= longestGap;
    }

    /**
     * How pressing the next packet is while the object is in step. A cycle's gaps vary, and a long one that the plan
     * intends is not lateness.
     */
    double urgency(long slot) {
        return pinned ? ripeness(slot) : Math.min(ripeness(slot), lateness(next, slot));
    }

    /** Called as the object falls out of step, so that a long gap that the plan intended does not outrank all others. */
    void forgive(long now) {
        for (int turn = 0; !pinned && turn < airedAt.length; turn++) {
            int packet = (next + turn) % airedAt.length;
            if (now - beganAt[packet] <= period) {
                return;
            }
            beganAt[packet] = Math.max(beganAt[packet], now - period * lateness(packet, now));
        }
    }

    private double lateness(int packet, long slot) {
        return Math.max(1, (double) (slot - airedAt[packet]) / allowed[packet]);
    }

    /** The slot at which the next packet has this ripeness. */
    double ripensAt(double ripeness) {
        return beganAt[next] + ripeness * period;
    }

    /** Whether the next packet may wait for the plan's next slot, whenever that is. */
    boolean isInStep() {
        return packetsInStep(1) == 1;
    }

    /** How many of the next packets, up to {@code most}, are in step. */
    int packetsInStep(int most) {
        int count = 0;
        for (int packet = next; count < most && inStep[packet] && airedAt[packet] > missedAt; count++) {
            packet = packet + 1 == airedAt.length ? 0 : packet + 1;
        }
        return count;
    }

    /** The object has lost one of its slots in the plan, so every packet after it comes a slot of its own later. */
    void missSlot(long slot) {
        missedAt = slot;
    }

    double period() {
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

    private void adopt(AiredObject object) {
        Integer limit = object.getPinnedGapSlots();
        pinned = limit != null;
        longestGap = object.getLongestGapSlots();
        period = Math.max(
                1, limit == null ? object.getMeanGapSlots() : Math.min(object.getMeanGapSlots(), limit / PIN_HASTE));
    }
}
