package io.roundcast.connectors.receive;

import io.roundcast.connectors.flute.AlcPacket;
import io.roundcast.connectors.flute.FileEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Turns datagrams into files in a folder, from any point in a cycle. Any thread may call it; what it calls back runs on the
 * thread that brought the packet, and should be quick.
 */
public final class Receiver implements UdpListener.Sink, AutoCloseable {
    /** One listener's wait for a page. */
    public interface Tuning {
        /** Gives up, as on a page that has gone off air. */
        void cancel();
    }

    private record Key(long tsi, long toi) {}

    private final Inbox inbox;
    private final Consumer<ReceivedFile> files;
    private final Tables tables = new Tables();
    private final Audience audience = new Audience();
    private final Shelf<Key, Transfer> transfers = new Shelf<>(Assembly.ROOM_BYTES, this::discard);

    /** Makes the folder if need be. {@code files} is told of each version of a file once, and of each corrupt copy. */
    public Receiver(Path folder, Consumer<ReceivedFile> files) {
        this.inbox = new Inbox(folder);
        this.files = files;
    }

    /**
     * Times a page for a listener who holds nothing: only what arrives after {@code nowNanos} counts. The page's table
     * says which objects it needs.
     */
    public synchronized Tuning tuneIn(String page, long nowNanos, LongConsumer tookNanos) {
        Audience.Listener listener = audience.join(page, nowNanos, tookNanos);
        return () -> leave(listener);
    }

    private synchronized void leave(Audience.Listener listener) {
        audience.leave(listener);
    }

    /**
     * Takes one datagram, and keeps no hold of the buffer. What is not FLUTE is ignored.
     *
     * @throws UncheckedIOException if a temporary file cannot be written
     */
    @Override
    public synchronized void accept(ByteBuffer datagram, long arrivalNanos) {
        AlcPacket packet = AlcPacket.read(datagram).orElse(null);
        try {
            if (packet != null && packet.toi() == 0) {
                acceptTable(packet, arrivalNanos);
            } else if (packet != null) {
                Key key = new Key(packet.tsi(), packet.toi());
                Transfer transfer = transferOf(key);
                transfer.add(packet, arrivalNanos, !audience.isEmpty());
                review(key, transfer, arrivalNanos);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException("a temporary file cannot be written", fault);
        }
    }

    private void acceptTable(AlcPacket packet, long arrivalNanos) throws IOException {
        Optional<Tables.Heard> table = tables.add(packet, arrivalNanos);
        if (table.isEmpty()) {
            return;
        }
        for (FileEntry entry : table.get().files()) {
            Key key = new Key(packet.tsi(), entry.toi());
            Transfer transfer = transferOf(key);
            if (transfer.isOtherThan(entry)) {
                discard(transfer);
            }
            transfer.announce(entry, table.get().sinceNanos());
            review(key, transfer, arrivalNanos);
        }
    }

    private Transfer transferOf(Key key) {
        return Objects.requireNonNullElseGet(transfers.get(key), Transfer::new);
    }

    private void review(Key key, Transfer transfer, long nowNanos) throws IOException {
        transfer.deliverTo(inbox, !audience.isEmpty()).ifPresent(file -> {
            audience.written(transfer);
            files.accept(file);
        });
        audience.heard(transfer, nowNanos);
        transfers.put(key, transfer, transfer.weightBytes());
    }

    private void discard(Transfer transfer) {
        audience.forget(transfer);
        transfer.reset();
    }

    @Override
    public synchronized void close() {
        transfers.shrinkTo(0);
    }
}
