package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.FileEntry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongConsumer;

/** The listeners who wait for pages. Each waits for one object at a time, so a packet concerns only those that it helps. */
final class Audience {
    /** One listener. */
    static final class Listener {
        private final long tunedInNanos;
        private final LongConsumer tookNanos;
        private final Deque<String> needed = new ArrayDeque<>();
        private boolean hasPage;

        private Listener(long tunedInNanos, LongConsumer tookNanos) {
            this.tunedInNanos = tunedInNanos;
            this.tookNanos = tookNanos;
        }
    }

    private final Map<String, Queue<Listener>> waiting = new HashMap<>();

    /** By key, the transfer that was whole last. */
    private final Map<String, Transfer> latest = new HashMap<>();

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    Listener join(String page, long nowNanos, LongConsumer tookNanos) {
        Listener listener = new Listener(nowNanos, tookNanos);
        listener.needed.add(FileEntry.keyOf(page));
        enqueue(listener);
        return listener;
    }

    void leave(Listener listener) {
        String key = listener.needed.peek();
        if (key != null) {
            waiting.computeIfPresent(key, (same, queue) -> queue.remove(listener) && queue.isEmpty() ? null : queue);
        }
    }

    void written(Transfer transfer) {
        latest.put(transfer.key(), transfer);
    }

    void forget(Transfer transfer) {
        latest.remove(transfer.key(), transfer);
    }

    /** Moves on the listeners who now hold this object. Those who tuned in first hold it first. */
    void heard(Transfer transfer, long nowNanos) {
        for (Queue<Listener> queue = waiting.get(transfer.key());
                queue != null && transfer.isHeldBy(queue.element().tunedInNanos);
                queue = waiting.get(transfer.key())) {
            Listener listener = queue.remove();
            if (queue.isEmpty()) {
                waiting.remove(transfer.key());
            }
            listener.needed.remove();
            if (!listener.hasPage) {
                listener.hasPage = true;
                listener.needed.addAll(transfer.parts());
            }
            listener.needed.removeIf(key -> holds(listener, key));
            if (listener.needed.isEmpty()) {
                listener.tookNanos.accept(nowNanos - listener.tunedInNanos);
            } else {
                enqueue(listener);
            }
        }
    }

    private boolean holds(Listener listener, String key) {
        Transfer transfer = latest.get(key);
        return transfer != null && transfer.isHeldBy(listener.tunedInNanos);
    }

    private void enqueue(Listener listener) {
        waiting.computeIfAbsent(
                        listener.needed.element(),
                        key -> new PriorityQueue<>((one, other) -> Long.signum(one.tunedInNanos - other.tunedInNanos)))
                .add(listener);
    }
}
