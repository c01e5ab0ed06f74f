package io.roundcast.cli.config;

import java.net.InetSocketAddress;

/** Where a server listens. Port 0 stands for any free port. */
public record Endpoint(String host, int port) {
    public static final String LOOPBACK = "127.0.0.1";

    static Endpoint read(Setting section, int usualPort) {
        return new Endpoint(
                section.get("host").or(LOOPBACK, Endpoint::resolvable),
                section.get("port").or(usualPort, Quantities::port));
    }

    private static String resolvable(String host) {
        if (host.isEmpty() || new InetSocketAddress(host, 0).isUnresolved()) {
            throw Quantities.refusal(host, "a name or address of this machine, such as 127.0.0.1");
        }
        return host;
    }

    /** The address that a client on this machine uses. */
    public String address() {
        String reachable = host.equals("0.0.0.0") || host.equals("::") ? LOOPBACK : host;
        return (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port;
    }
}
