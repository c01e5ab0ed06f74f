package io.roundcast.cli.embedded;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;

/** Checks on the addresses that the process is to listen on. */
public final class Ports {
    private Ports() {}

    /**
     * Returns if the port can be listened on now. Port 0 stands for any free one.
     *
     * @param flag the option that sets the port, for the message
     * @throws BadInputException if it cannot
     */
    public static void requireFree(String host, int port, String flag) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(address(host, port, flag));
        } catch (IOException fault) {
            throw refusal(host, port, flag, fault);
        }
    }

    /** Holds a port, so that nobody else is given it until the socket is closed. */
    static ServerSocket reserve(String host, int port, String flag) {
        InetSocketAddress address = address(host, port, flag);
        try {
            return new ServerSocket(address.getPort(), 1, address.getAddress());
        } catch (IOException fault) {
            throw refusal(host, port, flag, fault);
        }
    }

    static InetSocketAddress address(String host, int port, String flag) {
        if (port < 0 || port > 65_535) {
            throw new BadInputException(flag + " must be from 0 to 65535, not " + port);
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new BadInputException("cannot listen on " + host + ": no such host; name an address of this machine");
        }
        return address;
    }

    static BadInputException refusal(String host, int port, String flag, IOException fault) {
        String reason = String.valueOf(fault.getMessage());
        return new BadInputException(
                reason.contains("in use")
                        ? "port " + port + " on " + host + " is in use; stop what holds it, or choose another with "
                                + flag
                        : "cannot listen on port " + port + " of " + host + " (" + reason
                                + "); check the host, or choose another port with " + flag,
                fault);
    }

    /** {@code host:port} as a URL has it. */
    static String authority(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    /** The name by which clients reach a server on {@code host}: this machine's own, if it listens everywhere. */
    static String reachableName(String host) {
        try {
            return InetAddress.getByName(host).isAnyLocalAddress()
                    ? InetAddress.getLocalHost().getHostName()
                    : host;
        } catch (UnknownHostException nameless) {
            return "localhost";
        }
    }
}
