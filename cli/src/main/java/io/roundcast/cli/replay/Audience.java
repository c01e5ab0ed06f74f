package io.roundcast.cli.replay;

import io.roundcast.connectors.playout.PacketLoss;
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
import org.jspecify.annotations.Nullable;

/**
 * Receivers that tune in to one strategy's broadcast. Each view has a listener for each loss that is tried, who loses packets
 * of its own. Calls come in order of time.
 */
final class Audience {
    private record Arrival(int view, List<String> objects, long slot) {}

    private final int views;
    private final List<Double> losses;
    private final int burst;

    /** By listener: all the views at the first loss, then at the next. */
    private final double[] waitSeconds;

    private final double[] tunedInSeconds;
    private final List<Arrival> deferred = new ArrayList<>();
    private Map<String, ObjectOnAir> byName = Map.of();
    private List<ObjectOnAir> byIndex = List.of();
    private @Nullable Playout playout;

    /** Slots are counted from 1970 in the length that the plan on air gives them, and times from the first plan. */
    private double slotSeconds = 1;

    private long now;
    private double originSeconds;
    private long packets;
    private long waiting;
    private double longestGapSeconds;
    private double worstGapRatio;

    /** @param burst how many packets are lost in a row */
    Audience(int views, List<Double> losses, int burst) {
        this.views = views;
        this.losses = losses;
        this.burst = burst;
        this.tunedInSeconds = new double[views];
        this.waitSeconds = new double[views * losses.size()];
        Arrays.fill(waitSeconds, Double.NaN);
    }

    /** A view that waits for an object that leaves the air is not covered. */
    void switchTo(Timetable plan, long timeMillis) {
        if (playout == null) {
            playout = new Playout(plan, 0);
            slotSeconds = plan.channel().getSlotSeconds();
            now = slotOf(timeMillis);
            originSeconds = (double) now * slotSeconds;
        } else {
            admitDeferred(slotOf(timeMillis));
            runUntil(slotOf(timeMillis));
            playout.switchTo(plan, 0);
            slotSeconds = plan.channel().getSlotSeconds();
            now = slotOf(timeMillis);
        }
        Map<String, ObjectOnAir> leaving = new HashMap<>(byName);
        byName = new LinkedHashMap<>();
        for (AiredObject object : plan.objects()) {
            ObjectOnAir onAir =
                    Objects.requireNonNullElseGet(leaving.remove(object.getName()), () -> new ObjectOnAir(object));
            onAir.follow(object);
            byName.put(object.getName(), onAir);
        }
        byIndex = List.copyOf(byName.values());
        for (ObjectOnAir gone : leaving.values()) {
            waiting -= gone.waiting().size();
            gone.waiting().forEach(reception -> waitSeconds[reception.listener] = Double.NaN);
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
     * Once the playout repeats, a view fares alike at the same place in any cycle. So all that come a cycle before the plan
     * ends tune in during one cycle, and the other cycles need not be aired.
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
        runUntil(arrival.slot());
        tunedInSeconds[arrival.view()] = secondsAt(now);
        for (int tried = 0; tried < losses.size(); tried++) {
            int listener = tried * views + arrival.view();
            PacketLoss loss = new PacketLoss(losses.get(tried), burst, arrival.view());
            waitSeconds[listener] = 0;
            for (String object : arrival.objects()) {
                ObjectOnAir onAir = Objects.requireNonNull(byName.get(object));
                onAir.waiting()
                        .add(new Reception(
                                listener,
                                loss,
                                onAir.planned(),
                                Objects.requireNonNull(playout).plan().channel()));
                waiting++;
            }
        }
    }

    /** Airs the last plan until everyone is served. */
    void finish() {
        admitDeferred(Long.MAX_VALUE);
        while (waiting > 0) {
            air(Objects.requireNonNull(playout), Integer.MAX_VALUE);
        }
    }

    /** Each view's wait at the loss with this index: NaN where it was not covered. */
    double[] waitSeconds(int loss) {
        return Arrays.copyOfRange(waitSeconds, loss * views, (loss + 1) * views);
    }

    double longestGapSeconds() {
        return longestGapSeconds;
    }

    /** The most that a gap came to, over the longest period that a plan gave its object meanwhile. */
    double worstGapRatio() {
        return worstGapRatio;
    }

    private long slotOf(long timeMillis) {
        return (long) Math.floor(timeMillis / 1000.0 / slotSeconds);
    }

    private double secondsAt(long slot) {
        return (double) slot * slotSeconds - originSeconds;
    }

    private void runUntil(long slot) {
        Playout source = Objects.requireNonNull(playout);
        while (now < slot) {
            now += waiting == 0 ? source.repeatingSlots(slot - now) : 0;
            if (now < slot) {
                air(source, (int) Math.min(Integer.MAX_VALUE, slot - now));
            }
        }
    }

    private void air(Playout source, int mostSlots) {
        Playout.Airing airing = source.next(mostSlots);
        if (airing.object() != Timetable.IDLE) {
            longestGapSeconds = Math.max(longestGapSeconds, airing.gapSlots() * slotSeconds);
            worstGapRatio = Math.max(worstGapRatio, airing.gapRatio());
            packets += byIndex.get(airing.object()).air(airing.slots(), packets, this::serve);
        }
        now += airing.slots();
    }

    private void serve(Reception reception, long afterSlots) {
        double waited = secondsAt(now + afterSlots) - tunedInSeconds[reception.listener % views];
        // The greater of NaN and anything is NaN, so a view that lost another object stays uncovered.
        waitSeconds[reception.listener] = Math.max(waitSeconds[reception.listener], waited);
        waiting--;
    }
}
