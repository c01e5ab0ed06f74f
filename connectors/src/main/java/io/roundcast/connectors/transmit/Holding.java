package io.roundcast.connectors.transmit;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One object in the library. The sending thread reads its edition and moves its turn, and takes no lock for either. */
final class Holding {
    /** What the latest plan asks of an object. */
    record Order(int packetBytes, List<String> parts, Duration recheck) {}

    private final String name;
    private final Spool spool;
    private final Publisher publisher;
    private final Turn turn = new Turn();
    private Order order;
    private Map<String, String> validators = Map.of();
    private boolean dropped;
    private volatile @Nullable Edition edition;

    Holding(String name, Order order, Spool spool, Publisher publisher) {
        this.name = name;
        this.order = order;
        this.spool = spool;
        this.publisher = publisher;
    }

    String name() {
        return name;
    }

    Turn turn() {
        return turn;
    }

    /** Null while the object is not loaded, or must not air. */
    @Nullable
    Edition edition() {
        return edition;
    }

    synchronized Duration recheck() {
        return order.recheck();
    }

    synchronized Map<String, String> validators() {
        return validators;
    }

    synchronized boolean isDropped() {
        return dropped;
    }

    synchronized void follow(Order next) {
        order = next;
        renew();
    }

    /** Keeps the table true to the order, and from expiring. */
    synchronized void renew() {
        Edition last = edition;
        try {
            if (last != null) {
                publish(last.copy());
            }
        } catch (Unairable foundAgainAtTheNextCheck) {
            withdraw();
        }
    }

    /** A version airs whole once before another follows, or a file that changes fast would never arrive. */
    synchronized void offer(Spool.Copy copy, Map<String, String> itsValidators) throws Unairable {
        Edition last = edition;
        Spool.Copy spare = copy;
        try {
            if (last != null && last.copy().isSameAs(copy)) {
                validators = itsValidators;
            } else if (!dropped && (last == null || !turn.isInFirstTurn())) {
                publish(copy);
                validators = itsValidators;
                spare = last == null ? null : last.copy();
            }
        } finally {
            if (spare != null) {
                spool.release(spare);
            }
        }
    }

    synchronized void withdraw() {
        Edition last = edition;
        edition = null;
        validators = Map.of();
        if (last != null) {
            publisher.withdraw(last);
            spool.release(last.copy());
        }
    }

    synchronized void drop() {
        dropped = true;
        withdraw();
    }

    private void publish(Spool.Copy copy) throws Unairable {
        edition = publisher.publish(name, copy, order.packetBytes(), order.parts(), edition, Instant.now());
    }
}
