package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.ByteSearch;
import io.roundcast.schemas.avro.Request;
import java.util.List;

/** The formats whose fields have fixed places: Squid's own, and those of AWS's application and classic load balancers. */
final class ProxyLines {
    private static final int LONGEST_LISTENER_TYPE = "grpcs".length();

    private final NamedFields fields = new NamedFields(false);

    /** Whether the line starts with seconds since 1970 and their fraction. */
    static boolean isSquid(byte[] line, int start, int end) {
        int at = start;
        while (at < end && FieldText.isDigit(line[at])) {
            at++;
        }
        return (at - start == 9 || at - start == 10) && end - at > 4 && line[at] == '.' && line[at + 4] == ' ';
    }

    /** Whether the line starts with an ISO time, alone or after the listener's type, such as {@code h2}. */
    static boolean isLoadBalancer(byte[] line, int start, int end) {
        int time = start;
        if (line[start] >= 'a') {
            time = ByteSearch.find(line, start, Math.min(end, start + LONGEST_LISTENER_TYPE), ' ') + 1;
        }
        int zone = time + "2025-03-05T14:07:31.000000".length();
        return zone < end && line[time + 4] == '-' && line[time + 10] == 'T' && line[zone] == 'Z';
    }

    Request readSquid(String line) throws UnreadableLineException {
        List<String> cells = Cells.split(line, ' ');
        int slash = cells.size() < 8 ? -1 : cells.get(3).indexOf('/');
        if (slash < 0) {
            throw new UnreadableLineException(
                    "the fields are not Squid's: time, duration, client, result/status, size, method, URL, user");
        }
        fields.clear();
        fields.put(Attribute.TIME, cells.get(0));
        fields.put(Attribute.CLIENT, cells.get(2));
        fields.put(Attribute.STATUS, cells.get(3).substring(slash + 1));
        fields.put(Attribute.BYTES, cells.get(4));
        fields.put(Attribute.METHOD, cells.get(5));
        fields.put(Attribute.TARGET, cells.get(6));
        return fields.toRequest();
    }

    Request readLoadBalancer(String line) throws UnreadableLineException {
        List<String> cells = Cells.split(line, ' ');
        int time = NumberText.isDigits(line, 0, 1) ? 0 : 1;
        String client = cells.size() < time + 12 ? "" : cells.get(time + 2);
        int port = client.lastIndexOf(':');
        if (port < 0 || cells.get(time + 11).startsWith("\"")) {
            throw new UnreadableLineException(
                    "the fields are not those of an AWS load balancer, up to a quoted request");
        }
        fields.clear();
        fields.put(Attribute.TIME, cells.get(time));
        // An IPv6 address may stand before its port without brackets.
        fields.put(Attribute.CLIENT, client.startsWith("[") ? client : client.substring(0, port));
        fields.put(Attribute.STATUS, cells.get(time + 7));
        fields.put(Attribute.BYTES, cells.get(time + 10));
        fields.put(Attribute.REQUEST_LINE, cells.get(time + 11));
        fields.put(Attribute.USER_AGENT, cells.size() > time + 12 ? cells.get(time + 12) : "");
        return fields.toRequest();
    }
}
