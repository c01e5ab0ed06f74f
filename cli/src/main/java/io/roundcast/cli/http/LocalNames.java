package io.roundcast.cli.http;

import com.sun.net.httpserver.HttpExchange;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The names under which a server with no login answers. A web page can point its own name at 127.0.0.1 and call the
 * server, but the browser then sends that name in the Host header.
 */
public final class LocalNames {
    /** Addresses, and names that no stranger's DNS server answers for. */
    private static final Pattern LOCAL = Pattern.compile(
            "[\\d.]+|\\[[0-9a-f:.]+]|([\\w.-]+\\.)?localhost\\.?|host\\.(docker|containers)\\.internal");

    private static final Pattern SINGLE_LABEL = Pattern.compile("[\\w-]+");

    private final List<String> configured;
    private final boolean singleLabels;

    /**
     * @param configured the server's own names, with or without a port
     * @param singleLabels whether a name with no dot counts, as a container has on its network
     */
    public LocalNames(List<String> configured, boolean singleLabels) {
        this.configured = configured.stream().map(LocalNames::hostOf).toList();
        this.singleLabels = singleLabels;
    }

    /** Whether the request calls the server by one of these names, or by none. */
    public boolean areUsedBy(HttpExchange exchange) {
        String header = exchange.getRequestHeaders().getFirst("Host");
        if (header == null) {
            return true;
        }
        String host = hostOf(header);
        return LOCAL.matcher(host).matches()
                || configured.contains(host)
                || (singleLabels && SINGLE_LABEL.matcher(host).matches());
    }

    private static String hostOf(String authority) {
        return authority.strip().replaceFirst(":\\d*$", "").toLowerCase(Locale.ROOT);
    }
}
