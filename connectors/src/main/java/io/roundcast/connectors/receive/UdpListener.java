package io.roundcast.connectors.receive;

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
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A socket that feeds a receiver, and may lose a share of the packets on purpose. */
public final class UdpListener implements AutoCloseable {
    private static final int BUFFER_BYTES = 8 << 20;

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

    /** Feeds the receiver, with times from {@link System#nanoTime}, until this listener is closed. */
    public void feed(Receiver receiver, double dropShare, long seed) throws IOException {
        Random losses = new Random(seed);
        ByteBuffer datagram = ByteBuffer.allocateDirect(1 << 16);
        while (receive(datagram)) {
            if (losses.nextDouble() >= dropShare) {
                receiver.accept(datagram.flip(), System.nanoTime());
            }
        }
    }

    private boolean receive(ByteBuffer datagram) throws IOException {
        try {
            socket.receive(datagram.clear());
            return true;
        } catch (ClosedChannelException closed) {
            return false;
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
