package io.roundcast.connectors.receive;

import io.roundcast.connectors.heap.Heap;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A socket that feeds a receiver. Packets wait in a queue while the receiver decodes or writes a large file. */
public final class UdpListener implements AutoCloseable {
    /** Takes each datagram, with its time from {@link System#nanoTime}. */
    public interface Sink {
        void accept(ByteBuffer datagram, long arrivalNanos);
    }

    private record Arrival(ByteBuffer datagram, long nanos) {}

    private static final int BUFFER_BYTES = 8 << 20;
    private static final long MAX_QUEUED_BYTES = Math.min(64L << 20, Heap.mostBytes() / 6);
    private static final int BYTES_PER_ARRIVAL = 128;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final DatagramChannel socket;
    private final InetSocketAddress address;

    /**
     * Binds the address, and joins it if it is a multicast group. Port 0 stands for any free port.
     *
     * @param via the interface to join a group on
     */
    public UdpListener(InetSocketAddress from, @Nullable NetworkInterface via) {
        boolean multicast = from.getAddress().isMulticastAddress();
        if (multicast && via == null) {
            throw new BadInputException("a multicast group is joined on one interface; name it with --interface");
        }
        try {
            socket = DatagramChannel.open(
                    from.getAddress() instanceof Inet6Address
                            ? StandardProtocolFamily.INET6
                            : StandardProtocolFamily.INET);
        } catch (IOException | UnsupportedOperationException fault) {
            throw refusal(from, fault);
        }
        try {
            socket.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER_BYTES)
                    .setOption(StandardSocketOptions.SO_REUSEADDR, multicast)
                    .bind(from);
            if (multicast) {
                socket.join(from.getAddress(), via);
            }
            address = (InetSocketAddress) socket.getLocalAddress();
        } catch (IOException fault) {
            close();
            throw refusal(from, fault);
        }
    }

    private static BadInputException refusal(InetSocketAddress from, Exception fault) {
        return new BadInputException(
                "cannot listen on " + from.getHostString() + ":" + from.getPort() + " (" + fault.getMessage()
                        + "); choose a free port on an address of this machine",
                fault);
    }

    public InetSocketAddress address() {
        return address;
    }

    /** Feeds the sink on the calling thread, until this listener is closed. */
    public void feed(Sink sink) throws IOException {
        BlockingQueue<Arrival> queue = new LinkedBlockingQueue<>();
        AtomicLong queuedBytes = new AtomicLong();
        FutureTask<Boolean> reading = new FutureTask<>(() -> read(queue, queuedBytes), true);
        Thread reader = new Thread(reading, "socket reader");
        reader.setDaemon(true);
        reader.start();
        try {
            while (socket.isOpen() && !reading.isDone()) {
                Arrival arrival = queue.poll(POLL_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
                if (arrival != null) {
                    queuedBytes.addAndGet(-BYTES_PER_ARRIVAL - arrival.datagram.limit());
                    sink.accept(arrival.datagram, arrival.nanos);
                }
            }
            reading.get();
        } catch (ExecutionException fault) {
            throw new IOException("the socket cannot be read", fault.getCause());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            close();
        }
    }

    /** A packet that finds the queue full is lost, like any other. */
    private void read(BlockingQueue<Arrival> queue, AtomicLong queuedBytes) {
        ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
        while (receive(datagram)) {
            long now = System.nanoTime();
            if (queuedBytes.get() < MAX_QUEUED_BYTES) {
                queuedBytes.addAndGet(BYTES_PER_ARRIVAL + datagram.position());
                queue.add(new Arrival(
                        ByteBuffer.allocate(datagram.position())
                                .put(datagram.flip())
                                .flip(),
                        now));
            }
        }
    }

    private boolean receive(ByteBuffer datagram) {
        try {
            socket.receive(datagram.clear());
            return true;
        } catch (ClosedChannelException closed) {
            return false;
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
