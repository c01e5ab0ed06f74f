package io.roundcast.connectors.playout;

import io.roundcast.schemas.avro.AiredObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which object airs in each slot, and changes plan without losing its place.
 *
 * <p>A plan that stands is followed slot for slot. A new plan puts objects at other places in the cycle, so some would
 * come too late, and others sooner than they need to. The slots of the early ones go to the late ones, the latest first.
 * An object whose period is longer than the plan has stood just keeps its own rhythm in this way, since the plan may be
 * gone before moving to its place would pay. The others move to their places, and the slots that this costs are won back
 * from stragglers, which run up to 15% late meanwhile.
 *
 * <p>An object's packets air in turn: the caller sends its next packet for each slot that it is given. Not thread-safe.
 */
public final class Playout {
    /**
     * Consecutive slots for one object.
     *
     * @param object an index into the objects of the plan on air, or {@link Timetable#IDLE}
     * @param gapSlots the longest that any of these packets had waited since it last aired
     * @param gapRatio that gap over the longest period that a plan gave the object meanwhile
     */
    public record Airing(int object, int slots, int gapSlots, double gapRatio) {}

    /** No slot is kept from a straggler that is this late. */
    private static final double URGENT = 1.15;

    /** An object that keeps its own rhythm takes its slot in the plan if this much of its period has passed. */
    private static final double NEARLY_DUE = 0.85;

    private static final double SETTLE = 1;
    private static final double BASE = 1;

    private static final int ENTRIES_TRIED = 16;
    private static final int OBJECTS_SAMPLED = 256;

    private Timetable plan;
    private Rotation[] objects = {};
    private Stragglers stragglers = new Stragglers(objects);

    /** For each object, which of its runs comes next or is under way. */
    private int[] nextRuns = {};

    private long now;
    private long switchedAt;
    private long inStepSince;
    private int position;
    private int run;

    /** Starts with a plan that took effect so many slots ago. */
    public Playout(Timetable first, long slotsInEffect) {
        plan = first;
        enter(first, slotsInEffect, Map.of(), 1);
    }

    /** The plan on air. */
    public Timetable plan() {
        return plan;
    }

    /** Changes to a plan that took effect so many slots ago, which only a periodic schedule minds. */
    public void switchTo(Timetable next, long slotsInEffect) {
        Map<String, Rotation> known = new HashMap<>();
        for (int object = 0; object < objects.length; object++) {
            known.put(plan.objects().get(object).getName(), objects[object]);
        }
        enter(
                next,
                slotsInEffect,
                known,
                plan.channel().getSlotSeconds() / next.channel().getSlotSeconds());
    }

    /** Gives out the next slot, and up to {@code mostSlots} in all where they go to the same object. */
    public Airing next(int mostSlots) {
        if (plan.slots() == 0) {
            now += mostSlots;
            return new Airing(Timetable.IDLE, mostSlots, 0, 0);
        }
        int planned = plan.objectOf(run);
        boolean inStep = stragglers.isEmpty();
        int object = inStep ? planned : choose(planned, stragglers.latest(now));
        int slots = inStep ? Math.min(mostSlots, plan.startOf(run + 1) - position) : 1;
        if (object != Timetable.IDLE) {
            objects[object].air(now, slots);
        }
        advance(slots);
        inStepSince = inStep ? inStepSince : now;
        review(object);
        if (planned != object) {
            review(planned);
        }
        return object == Timetable.IDLE
                ? new Airing(object, slots, 0, 0)
                : new Airing(object, slots, objects[object].lastGap(), objects[object].lastGapRatio());
    }

    /** How many of the coming slots would leave everything just as it is now: whole cycles, once all is in step. */
    public long repeatingSlots(long mostSlots) {
        if (plan.slots() == 0) {
            return mostSlots;
        }
        return stragglers.isEmpty() && now - inStepSince >= plan.slots() ? mostSlots - mostSlots % plan.slots() : 0;
    }

    private int choose(int planned, int straggler) {
        double lateness = objects[straggler].lateness(now);
        if (planned == Timetable.IDLE) {
            return lateness >= 1 ? straggler : planned;
        }
        Rotation owner = objects[planned];
        if (owner.isPinned() || owner.lateness(now) >= lateness) {
            return planned;
        }
        if (lateness >= URGENT) {
            return straggler;
        }
        int peer = stragglers.firstLike(owner);
        if (peer != Timetable.IDLE && objects[peer].lateness(now) >= Math.max(owner.lateness(now), priceOf(owner))) {
            return peer;
        }
        return lateness >= 1 + (URGENT - 1) * Math.min(1, owner.ripeness(now)) ? straggler : planned;
    }

    /** How late a straggler must be to take this object's slot. */
    private double priceOf(Rotation owner) {
        double ripeness = Math.min(1, owner.ripeness(now));
        if (now - switchedAt >= SETTLE * owner.period()) {
            return BASE + (URGENT - BASE) * ripeness;
        }
        return ripeness >= NEARLY_DUE ? URGENT : 0;
    }

    private void advance(int slots) {
        now += slots;
        position += slots;
        if (position == plan.startOf(run + 1)) {
            int object = plan.objectOf(run);
            if (object != Timetable.IDLE) {
                nextRuns[object] = (nextRuns[object] + 1) % plan.runsOf(object).length;
            }
            run = (run + 1) % plan.runs();
            position = plan.startOf(run);
        }
    }

    private void review(int object) {
        if (object != Timetable.IDLE) {
            long nextSlot = now + plan.slotsUntil(plan.runsOf(object)[nextRuns[object]], position);
            stragglers.set(object, nextSlot > objects[object].dueAt());
        }
    }

    private void enter(Timetable next, long slotsInEffect, Map<String, Rotation> known, double slotScale) {
        plan = next;
        switchedAt = now;
        inStepSince = now;
        List<AiredObject> aired = next.objects();
        @Nullable Rotation[] kept = new Rotation[aired.size()];
        for (int object = 0; object < kept.length; object++) {
            Rotation rotation = known.get(aired.get(object).getName());
            if (rotation != null) {
                rotation.follow(aired.get(object), now, slotScale);
                kept[object] = rotation;
            }
        }
        int length = Math.max(1, next.slots());
        position = next.isAnchored() ? Math.floorMod(slotsInEffect, length) : bestEntry(kept, position % length);
        run = next.runAt(position);
        objects = new Rotation[kept.length];
        nextRuns = new int[kept.length];
        stragglers = new Stragglers(objects);
        for (int object = 0; object < kept.length; object++) {
            nextRuns[object] = next.nextRunOf(object, run);
            Rotation rotation = kept[object];
            objects[object] = rotation != null ? rotation : new Rotation(aired.get(object), firstSlotsOf(object));
            review(object);
        }
    }

    /** The place in a new cycle from which the most objects come round about when they are due. */
    private int bestEntry(@Nullable Rotation[] kept, int samePlace) {
        int[] staying = IntStream.range(0, kept.length)
                .filter(object -> kept[object] != null)
                .toArray();
        int[] sample = IntStream.iterate(0, at -> at < staying.length, at -> at + 1 + staying.length / OBJECTS_SAMPLED)
                .map(at -> staying[at])
                .toArray();
        int best = samePlace;
        double least = misfit(kept, sample, best);
        for (int at = 0; at < sample.length; at += 1 + sample.length / ENTRIES_TRIED) {
            long wait = Objects.requireNonNull(kept[sample[at]]).dueAt() - now;
            int entry = Math.floorMod(plan.startOf(plan.runsOf(sample[at])[0]) - wait, plan.slots());
            double misfit = misfit(kept, sample, entry);
            if (misfit < least) {
                least = misfit;
                best = entry;
            }
        }
        return best;
    }

    /** The share of the channel that is out of step, were the cycle entered at this position. */
    private double misfit(@Nullable Rotation[] kept, int[] sample, int entry) {
        int entryRun = plan.runAt(entry);
        double misfit = 0;
        for (int object : sample) {
            Rotation rotation = Objects.requireNonNull(kept[object]);
            long slot = now + plan.slotsUntil(plan.runsOf(object)[plan.nextRunOf(object, entryRun)], entry);
            double off = Math.abs(rotation.ripeness(slot) - 1);
            misfit += Math.min(off, 1 - NEARLY_DUE) * plan.objects().get(object).getPackets() / rotation.period();
        }
        return misfit;
    }

    /** The slots in which the plan, followed from here, would next air each of the object's packets. */
    private long[] firstSlotsOf(int object) {
        int[] runs = plan.runsOf(object);
        long[] slots = new long[plan.objects().get(object).getPackets()];
        long slot = now;
        int filled = 0;
        for (int turn = nextRuns[object]; filled < slots.length; turn = (turn + 1) % runs.length) {
            slot += plan.slotsUntil(runs[turn], (int) ((position + slot - now) % plan.slots()));
            long end = slot + plan.startOf(runs[turn] + 1) - (position + slot - now) % plan.slots();
            while (slot < end && filled < slots.length) {
                slots[filled++] = slot++;
            }
        }
        return slots;
    }
}
