package io.roundcast.connectors.transmit;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One object in the library. The sending thread reads its edition and moves its turn, and takes no lock for either. */
final class Holding {
    /** What the latest plan asks of an object. */
    record Order(Coding coding, List<String> parts, Duration recheck) {}

    private final String name;
    private final Spool spool;
    private final Publisher publisher;
    private final Turn turn = new Turn();
    private Order order;
    private Map<String, String> validators = Map.of();
    private boolean dropped;

    /** Whether gzip was asked for when the object was read, though it may have saved nothing. */
    private boolean readCompressing;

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

    synchronized Coding coding() {
        return order.coding();
    }

    /** What shows that the object need not be read again. A change in compression needs the object itself. */
    synchronized Map<String, String> validators() {
        return isCompressedAsOrdered() ? validators : Map.of();
    }

    synchronized boolean isCompressedAsOrdered() {
        return edition == null || readCompressing == order.coding().compress();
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
                publish(last.content());
            }
        } catch (Unairable foundAgainAtTheNextCheck) {
            withdraw();
        }
    }

    /**
     * Whether a copy that was just read should go on air. A version airs whole once before another follows, or a file that
     * changes fast would never arrive.
     */
    synchronized boolean wants(Spool.Copy copy, Map<String, String> itsValidators) {
        Edition last = edition;
        if (last != null && last.content().file().isSameAs(copy) && isCompressedAsOrdered()) {
            validators = itsValidators;
            return false;
        }
        return !dropped && (last == null || !turn.isInFirstTurn() || !isCompressedAsOrdered());
    }

    /** Takes the content over. */
    synchronized void offer(Content content, Coding itsCoding, Map<String, String> itsValidators) throws Unairable {
        Edition last = edition;
        Content spare = content;
        try {
            if (!dropped && (last == null || !last.content().aired().isSameAs(content.aired()))) {
                publish(content);
                spare = last == null ? null : last.content();
            }
            validators = itsValidators;
            readCompressing = itsCoding.compress();
        } finally {
            if (spare != null) {
                spool.release(spare.aired());
            }
        }
    }

    synchronized void withdraw() {
        Edition last = edition;
        edition = null;
        validators = Map.of();
        if (last != null) {
            publisher.withdraw(last);
            spool.release(last.content().aired());
        }
    }

    synchronized void drop() {
        dropped = true;
        withdraw();
    }

    private void publish(Content content) throws Unairable {
        edition = publisher.publish(name, content, order.coding(), order.parts(), edition, Instant.now());
    }
}
