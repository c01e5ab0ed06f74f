package io.roundcast.cli.replay;

import io.roundcast.connectors.playout.Playout;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.avro.AiredObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Receivers that tune in to one strategy's broadcast. Calls come in order of time. */
final class Audience {
    /** A view that has all of one object once that object has aired so many packets in all. */
    private record Waiter(int view, long packets) {}

    private record Arrival(int view, List<String> objects, long slot) {}

    private static final class OnAir {
        final PriorityQueue<Waiter> waiters = new PriorityQueue<>(Comparator.comparingLong(Waiter::packets));
        int packets;
        long airedPackets;
    }

    private final double slotSeconds;
    private final long[] tunedInAt;
    private final double[] waitSeconds;
    private final List<Arrival> deferred = new ArrayList<>();
    private Map<String, OnAir> byName = Map.of();
    private List<OnAir> byIndex = List.of();
    private @Nullable Playout playout;
    private long now;
    private long waiters;
    private long longestGapSlots;
    private double worstGapRatio;

    Audience(double slotSeconds, int views) {
        this.slotSeconds = slotSeconds;
        this.tunedInAt = new long[views];
        this.waitSeconds = new double[views];
        Arrays.fill(waitSeconds, Double.NaN);
    }

    /** A view that waits for an object that leaves the air is not covered. */
    void switchTo(Timetable plan, long timeMillis) {
        admitDeferred(slotOf(timeMillis));
        runUntil(slotOf(timeMillis));
        if (playout == null) {
            playout = new Playout(plan, 0);
        } else {
            playout.switchTo(plan, 0);
        }
        Map<String, OnAir> leaving = new HashMap<>(byName);
        byName = new LinkedHashMap<>();
        for (AiredObject object : plan.objects()) {
            OnAir onAir = Objects.requireNonNullElseGet(leaving.remove(object.getName()), OnAir::new);
            onAir.packets = object.getPackets();
            byName.put(object.getName(), onAir);
        }
        byIndex = List.copyOf(byName.values());
        for (OnAir gone : leaving.values()) {
            waiters -= gone.waiters.size();
            gone.waiters.forEach(waiter -> waitSeconds[waiter.view()] = Double.NaN);
        }
    }

    void tuneIn(int view, List<String> objects, long timeMillis) {
        if (playout == null || !byName.keySet().containsAll(objects)) {
            return;
        }
        Arrival arrival = new Arrival(view, objects, slotOf(timeMillis));
        if (playout.repeatingSlots(Integer.MAX_VALUE) > 0) {
            deferred.add(arrival);
        } else {
            admit(arrival);
        }
    }

    /**
     * Once the playout repeats, a view waits just as long at the same place in any cycle. So all that are served before
     * the plan ends tune in during one cycle, and the other cycles need not be aired.
     */
    private void admitDeferred(long endSlot) {
        int cycle = playout == null ? 1 : playout.plan().slots();
        long start = now;
        List<Arrival> folded = deferred.stream()
                .map(arrival -> arrival.slot() < endSlot - cycle
                        ? new Arrival(arrival.view(), arrival.objects(), start + (arrival.slot() - start) % cycle)
                        : arrival)
                .sorted(Comparator.comparingLong(Arrival::slot))
                .toList();
        deferred.clear();
        folded.forEach(this::admit);
    }

    private void admit(Arrival arrival) {
        int view = arrival.view();
        runUntil(arrival.slot());
        tunedInAt[view] = now;
        waitSeconds[view] = 0;
        for (String object : arrival.objects()) {
            OnAir onAir = Objects.requireNonNull(byName.get(object));
            onAir.waiters.add(new Waiter(view, onAir.airedPackets + onAir.packets));
            waiters++;
        }
    }

    /** Airs the last plan until everyone is served, and gives each view's wait: NaN where it was not covered. */
    double[] finish() {
        admitDeferred(Long.MAX_VALUE);
        while (waiters > 0) {
            air(Objects.requireNonNull(playout), Integer.MAX_VALUE);
        }
        return waitSeconds;
    }

    double longestGapSeconds() {
        return longestGapSlots * slotSeconds;
    }

    /** The most that a gap came to, over the longest period that a plan gave its object meanwhile. */
    double worstGapRatio() {
        return worstGapRatio;
    }

    private long slotOf(long timeMillis) {
        return (long) Math.floor(timeMillis / 1000.0 / slotSeconds);
    }

    private void runUntil(long slot) {
        if (playout == null) {
            now = slot;
            return;
        }
        while (now < slot) {
            now += waiters == 0 ? playout.repeatingSlots(slot - now) : 0;
            if (now < slot) {
                air(playout, (int) Math.min(Integer.MAX_VALUE, slot - now));
            }
        }
    }

    private void air(Playout source, int mostSlots) {
        Playout.Airing airing = source.next(mostSlots);
        now += airing.slots();
        if (airing.object() == Timetable.IDLE) {
            return;
        }
        longestGapSlots = Math.max(longestGapSlots, airing.gapSlots());
        worstGapRatio = Math.max(worstGapRatio, airing.gapRatio());
        OnAir onAir = byIndex.get(airing.object());
        onAir.airedPackets += airing.slots();
        while (!onAir.waiters.isEmpty() && onAir.waiters.element().packets() <= onAir.airedPackets) {
            Waiter served = onAir.waiters.remove();
            long doneAt = now - (onAir.airedPackets - served.packets());
            // The greater of NaN and anything is NaN, so a view that lost another object stays uncovered.
            waitSeconds[served.view()] =
                    Math.max(waitSeconds[served.view()], (doneAt - tunedInAt[served.view()]) * slotSeconds);
            waiters--;
        }
    }
}
