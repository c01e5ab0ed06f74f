package io.roundcast.connectors.transmit;

import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import org.jspecify.annotations.Nullable;

/**
 * A unicast or multicast address.
 *
 * @param ttl how many routers a multicast packet may cross
 * @param via the interface for multicast; null for the system's choice
 */
public record Destination(
        InetSocketAddress address, int ttl, @Nullable NetworkInterface via) {
    public static Destination of(InetSocketAddress address) {
        return new Destination(address, 1, null);
    }
}
