package io.roundcast.topology.demand;

import inet.ipaddr.HostName;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import inet.ipaddr.format.util.DualIPv4v6AssociativeTries;
import io.roundcast.schemas.avro.Request;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the group of a request by the rules of {@link Groups}. It never looks a name up. Not thread-safe. */
final class GroupFinder {
    private static final int MOST_REMEMBERED = 16_384;
    private static final int MOST_CHARS = 512;
    private static final Pattern NETWORK =
            Pattern.compile("(\\d+(\\.\\d+){3}|[0-9A-Fa-f.]*:[0-9A-Fa-f:.]+)(/\\d{1,3})?");

    private final Groups groups;
    private final Map<String, NamePatterns> patterns = new LinkedHashMap<>();
    private final Map<String, String> byValue = new HashMap<>();
    private final Map<String, String> byClient = new HashMap<>();
    private @Nullable DualIPv4v6AssociativeTries<String> networks;

    GroupFinder(Groups groups) {
        this.groups = groups;
        groups.rules().forEach((group, rule) -> {
            if (!rule.values().isEmpty()) {
                patterns.put(group, new NamePatterns(rule.values()));
            }
            for (String text : rule.networks()) {
                networks = networks == null ? new DualIPv4v6AssociativeTries<>() : networks;
                networks.put(Objects.requireNonNull(network(text)), group);
            }
        });
    }

    /** Null for text that is no address or network. */
    static @Nullable IPAddress network(String text) {
        IPAddress address = NETWORK.matcher(text).matches() ? new IPAddressString(text).getAddress() : null;
        return address == null ? null : address.toPrefixBlock();
    }

    /** Empty where the area has no groups. */
    String groupOf(Request request) {
        if (groups.rules().isEmpty()) {
            return "";
        }
        String value = switch (groups.field()) {
            case HOST -> request.getHost();
            case CLIENT -> request.getClient();
            case USER_AGENT -> request.getUserAgent();
            case REFERER -> request.getReferer();
        };
        String group = value == null || patterns.isEmpty() ? Groups.OTHER : remembered(byValue, value, this::matching);
        return group.equals(Groups.OTHER) ? remembered(byClient, request.getClient(), this::holding) : group;
    }

    private String matching(String text) {
        String value = ObjectNames.spell(text);
        return patterns.entrySet().stream()
                .filter(group -> group.getValue().matches(value))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Groups.OTHER);
    }

    /** A logged client may carry a port, or be an IPv4 address in IPv6 form. */
    private String holding(String client) {
        if (networks == null || client.isBlank()) {
            return Groups.OTHER;
        }
        IPAddress address = new HostName(client).asAddress();
        if (address == null || address.isMultiple()) {
            return Groups.OTHER;
        }
        boolean mapped = address.isIPv6() && address.toIPv6().isIPv4Mapped();
        var narrowest = networks.longestPrefixMatchNode((mapped ? address.toIPv4() : address).withoutPrefixLength());
        return narrowest == null ? Groups.OTHER : narrowest.getValue();
    }

    private static String remembered(Map<String, String> known, String text, UnaryOperator<String> find) {
        if (known.size() >= MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(text.substring(0, Math.min(text.length(), MOST_CHARS)), find);
    }
}
