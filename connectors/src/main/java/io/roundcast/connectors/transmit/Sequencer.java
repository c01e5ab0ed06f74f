package io.roundcast.connectors.transmit;

import io.roundcast.connectors.playout.Playout;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.avro.AiredObject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns plans into the packets that are due, slot by slot. Any thread may offer plans; one takes packets. */
final class Sequencer {
    private static final int MOST_PENDING = 16;
    private static final long MOST_LAG_NANOS = 1_000_000_000;
    private static final long LEAST_PERIODIC_LAG_NANOS = 100_000_000;
    private static final int PERIODIC_LAG_SLOTS = 16;

    private final boolean periodic;
    private final LongSupplier wallMillis;
    private final Tally tally;
    private final SlotClock clock;
    private final Deque<Programme> pending = new ConcurrentLinkedDeque<>();
    private final Deque<Piece> due = new ArrayDeque<>();
    private final Occasional lapses = new Occasional();
    private volatile @Nullable Programme onAir;
    private @Nullable Playout playout;

    Sequencer(boolean periodic, long nowNanos, LongSupplier wallMillis, Tally tally) {
        this.periodic = periodic;
        this.wallMillis = wallMillis;
        this.tally = tally;
        clock = new SlotClock(nowNanos);
    }

    void offer(Programme programme) {
        if (pending.size() >= MOST_PENDING) {
            pending.pollLast();
        }
        pending.addLast(programme);
    }

    @Nullable
    Programme onAir() {
        return onAir;
    }

    /** The programmes on air and to come. */
    List<Programme> programmes() {
        return Stream.concat(pending.stream(), Stream.ofNullable(onAir)).toList();
    }

    long nanosUntilSlot(long nowNanos) {
        return playout == null ? Long.MAX_VALUE : -clock.lagNanos(nowNanos);
    }

    /** The next packet, if its slot has come. */
    @Nullable
    Piece poll(long nowNanos) {
        if (due.isEmpty()) {
            changePlan(nowNanos);
        }
        Playout current = playout;
        Programme programme = onAir;
        while (current != null && programme != null && due.isEmpty() && clock.lagNanos(nowNanos) >= 0) {
            limitLag(current, nowNanos);
            Playout.Airing airing = current.next(1);
            if (airing.object() != Timetable.IDLE) {
                fill(programme, airing, periodic && clock.lagNanos(nowNanos) > mostLagNanos() / 2);
            }
            clock.pass(1);
        }
        return due.poll();
    }

    private void fill(Programme programme, Playout.Airing airing, boolean timeIsShort) {
        Holding holding = programme.holdings().get(airing.object());
        Edition edition = holding.edition();
        if (edition == null) {
            return;
        }
        Timetable plan = programme.plan();
        AiredObject object = plan.objects().get(airing.object());
        tally.aired(object, airing, plan.channel().getSlotSeconds());
        holding.turn().take(edition, object, plan.channel().getLink(), timeIsShort, due::add);
    }

    /** A cycle goes on where it stood. A periodic schedule gives up slots, since its receivers wake by the clock. */
    private void limitLag(Playout current, long nowNanos) {
        long lag = clock.lagNanos(nowNanos);
        if (lag <= mostLagNanos()) {
            return;
        } else if (!periodic) {
            clock.delay(lag - mostLagNanos());
            return;
        }
        long lost = (long) (lag / clock.slotNanos());
        clock.pass(lost);
        for (long left = lost - current.repeatingSlots(lost); left > 0; ) {
            left -= current.next((int) Math.min(left, Integer.MAX_VALUE)).slots();
        }
        lapses.warn("{} slots were left out to keep time; if the machine is not busy, raise packetOverhead", lost);
    }

    private long mostLagNanos() {
        long slots = (long) (PERIODIC_LAG_SLOTS * clock.slotNanos());
        return periodic ? Math.max(LEAST_PERIODIC_LAG_NANOS, slots) : MOST_LAG_NANOS;
    }

    private void changePlan(long nowNanos) {
        if (pending.isEmpty()) {
            return;
        }
        long nowMillis = wallMillis.getAsLong();
        Programme next = null;
        for (Programme programme : pending) {
            next = effectiveMillis(programme) <= nowMillis ? programme : next;
        }
        if (next == null) {
            return;
        }
        Programme passed;
        do {
            passed = pending.pollFirst();
        } while (passed != null && !passed.equals(next));
        if (playout == null) {
            clock.delay(clock.lagNanos(nowNanos));
        }
        double ageNanos = (nowMillis - effectiveMillis(next)) * 1e6;
        long slot = clock.align(next.plan().channel().getSlotSeconds(), ageNanos, nowNanos);
        if (playout == null) {
            playout = new Playout(next.plan(), slot);
        } else {
            playout.switchTo(next.plan(), slot);
        }
        onAir = next;
    }

    private static long effectiveMillis(Programme programme) {
        return programme.plan().header().getEffectiveAt().toEpochMilli();
    }
}
