package io.roundcast.cli.config;

import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the addresses and interfaces of UDP. Each refusal is an {@link IllegalArgumentException}. */
public final class SocketAddresses {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^]]+]|[^:\\[\\]]+):(\\d+)");

    private SocketAddresses() {}

    /** The host is not looked up yet. */
    public static InetSocketAddress hostAndPort(String text) {
        Matcher parts = HOST_AND_PORT.matcher(text);
        if (!parts.matches()) {
            throw Quantities.refusal(text, "a host and a port, such as 127.0.0.1:4000 or [::1]:4000");
        }
        return InetSocketAddress.createUnresolved(parts.group(1), Quantities.whole(parts.group(2), 1, 65_535));
    }

    public static InetSocketAddress resolve(InetSocketAddress named) {
        InetSocketAddress address = new InetSocketAddress(named.getHostString(), named.getPort());
        if (address.isUnresolved()) {
            throw Quantities.refusal(named.getHostString(), "an address, or a host name that resolves");
        }
        return address;
    }

    public static NetworkInterface networkInterface(String name) {
        try {
            return Optional.ofNullable(NetworkInterface.getByName(name))
                    .orElseThrow(() -> Quantities.refusal(name, "an interface of this machine, such as eth0"));
        } catch (SocketException fault) {
            throw new IllegalArgumentException("the interfaces cannot be listed: " + fault.getMessage(), fault);
        }
    }
}
