package io.roundcast.connectors.transmit;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;

/** A socket that is not connected, so that it does not mind whether anyone listens. */
final class UdpOutlet implements Outlet, AutoCloseable {
    private final InetSocketAddress address;
    private final DatagramChannel socket;
    private final Occasional failures = new Occasional();

    UdpOutlet(Destination destination) throws IOException {
        address = destination.address();
        socket = DatagramChannel.open(isVersion6() ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
        try {
            socket.setOption(StandardSocketOptions.IP_MULTICAST_TTL, destination.ttl());
            if (destination.via() != null) {
                socket.setOption(StandardSocketOptions.IP_MULTICAST_IF, destination.via());
            }
        } catch (IOException | RuntimeException fault) {
            socket.close();
            throw fault;
        }
    }

    private boolean isVersion6() {
        return address.getAddress() instanceof Inet6Address;
    }

    @Override
    public int headerBytes() {
        return (isVersion6() ? 40 : 20) + 8;
    }

    @Override
    public boolean send(ByteBuffer packet) {
        try {
            return socket.send(packet, address) > 0;
        } catch (IOException fault) {
            failures.warn("Packets cannot be sent now: {}", fault.toString());
            return false;
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException fault) {
            failures.warn("The socket did not close: {}", fault.toString());
        }
    }
}
