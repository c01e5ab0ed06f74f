package io.roundcast.connectors.playout;

import io.roundcast.schemas.avro.AiredObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which object airs in each slot, and changes plan without losing its place.
 *
 * <p>A plan that stands is followed slot for slot. A new plan puts objects at other places in the cycle, and jumping there
 * would starve some of them. So each keeps the share of its period that has passed. One whose next slot in the plan comes
 * about when it is due takes it, and is in step from then on. The others are strays: they pool their slots, air the ripest
 * first, and drift towards their places until they too fall in step.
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

    /** An object waits for its slot in the plan if that is within this share of its period from when it is due. */
    private static final double SNAP = 0.08;

    /** The share of its period by which a stray moves towards its place at each airing. */
    private static final double DRIFT = 0.02;

    /** Once a stray is this ripe only the gaps count, and it takes even the slot of an object that is in step. */
    private static final double URGENT = 1.09;

    /** A stray that has begun goes on unless another is this much riper: an object in pieces is slow to receive. */
    private static final double INERTIA = 0.1;

    /** For each of its periods that the plan has stood, a stray may come this much earlier to take its place at once. */
    private static final double SETTLING = 0.15;

    private Timetable plan;
    private Rotation[] objects = {};
    private Strays strays = new Strays(objects);

    /** For each object, which of its runs comes next or is under way. */
    private int[] nextRuns = {};

    private long now;
    private long switchedAt;
    private long inStepSince;
    private int position;
    private int run;
    private int last = Timetable.IDLE;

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
            if (!strays.contains(object)) {
                objects[object].forgive(now);
            }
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
        boolean inStep = strays.isEmpty();
        int rest = Math.min(mostSlots, plan.startOf(run + 1) - position);
        int object = inStep ? planned : choose(planned);
        int slots = inStep ? rest : object == planned && rest > 1 ? undisturbed(planned, rest) : 1;
        if (object != Timetable.IDLE) {
            objects[object].air(now, slots, object == planned);
        }
        if (planned != object && planned != Timetable.IDLE) {
            objects[planned].missSlot(now);
        }
        last = object;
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
        return strays.isEmpty() && now - inStepSince >= plan.slots() ? mostSlots - mostSlots % plan.slots() : 0;
    }

    private int choose(int planned) {
        int ripest = strays.ripest(now);
        double claim = strays.claimOf(ripest, now);
        boolean goesOn = claim < URGENT
                && last != Timetable.IDLE
                && strays.contains(last)
                && strays.claimOf(last, now) >= claim - INERTIA;
        int stray = goesOn ? last : ripest;
        if (planned == Timetable.IDLE) {
            return claim >= 1 ? stray : planned;
        }
        Rotation owner = objects[planned];
        if (strays.contains(planned)) {
            return claim < URGENT && maySettle(owner) ? planned : stray;
        }
        return claim >= URGENT && !owner.isPinned() && claim > owner.urgency(now + 1) ? stray : planned;
    }

    /** How many of these slots are sure to stay with their owner, so that they need not be decided one by one. */
    private int undisturbed(int owner, int slots) {
        if (owner == Timetable.IDLE) {
            return (int) Math.max(1, Math.min(slots, strays.slotsBelow(1, now)));
        }
        int calm = (int) Math.max(0, Math.min(slots, strays.slotsBelow(URGENT, now)));
        return Math.max(1, objects[owner].packetsInStep(calm));
    }

    /** Coming early costs slots, which pays only if the plan lasts; how long it has stood is the sign of that. */
    private boolean maySettle(Rotation stray) {
        double periods = periodsStood(stray);
        return periods >= 1 && stray.ripeness(now) >= 1 - SETTLING * periods;
    }

    private double periodsStood(Rotation rotation) {
        return (now - switchedAt) / rotation.period();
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

    /** Finds whether an object is a stray, after anything that may have changed it. */
    private void review(int object) {
        if (object == Timetable.IDLE) {
            return;
        }
        Rotation rotation = objects[object];
        long slot = now + plan.slotsUntil(plan.runsOf(object)[nextRuns[object]], position);
        double ripeness = rotation.ripeness(slot);
        boolean waits =
                ripeness > 1 && rotation.canWaitFor(slot) && (rotation.isPinned() || periodsStood(rotation) >= 1);

        if (rotation.isInStep() || waits || Math.abs(ripeness - 1) <= SNAP) {
            strays.remove(object);
        } else {
            if (!strays.contains(object)) {
                rotation.forgive(now);
            }
            double offBeat = ripeness - Math.rint(ripeness);
            // Strays that are moved earlier and strays that are moved later pay for each other.
            strays.put(object, rotation.isPinned() ? 0 : offBeat < 0 ? DRIFT : -DRIFT);
        }
    }

    private void enter(Timetable next, long slotsInEffect, Map<String, Rotation> known, double slotScale) {
        plan = next;
        switchedAt = now;
        last = Timetable.IDLE;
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
        position = next.isAnchored()
                ? Math.floorMod(slotsInEffect, length)
                : CycleEntry.best(next, kept, now, position % length);
        run = next.runAt(position);
        objects = new Rotation[kept.length];
        nextRuns = new int[kept.length];
        strays = new Strays(objects);
        for (int object = 0; object < kept.length; object++) {
            nextRuns[object] = next.nextRunOf(object, run);
            Rotation rotation = kept[object];
            objects[object] = rotation != null ? rotation : new Rotation(aired.get(object), firstSlotsOf(object));
            review(object);
        }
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
