package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.ByteSearch;
import io.roundcast.schemas.avro.Request;
import java.util.Locale;

/**
 * The fields before a line's time: {@code [host[:port]] client [proxy] identity user}. The client may be a forwarded
 * list, and the user's name may hold spaces, so the fields are told apart by the identity, which is nearly always a dash.
 */
final class ClientFields {
    private static final int MAX_ADDRESSES = 3;
    private static final int MAX_FIELDS = MAX_ADDRESSES + 3;

    private final int[] starts = new int[MAX_FIELDS];
    /** Where each field ends, or, for a list, its first member. */
    private final int[] ends = new int[MAX_FIELDS];

    private int count;

    void read(byte[] line, int start, int end, Request into) throws UnreadableLineException {
        split(line, start, end);
        int addresses = countAddresses(line);
        if (count == 0 || addresses > MAX_ADDRESSES) {
            throw new UnreadableLineException("the fields before the time are not: client, identity, user");
        }
        int client = 0;
        if (addresses > 1 && isHost(line)) {
            into.setHost(hostWithoutPort(line));
            client++;
        }
        while (client < addresses - 1 && isDash(line, client)) {
            client++;
        }
        String logged = FieldText.of(line, starts[client], ends[client]);
        into.setClient(logged.indexOf(':') < 0 ? logged : Addresses.client(logged));
    }

    private void split(byte[] line, int start, int end) {
        count = 0;
        for (int at = start; at < end && count < MAX_FIELDS; count++) {
            boolean quoted = line[at] == '"';
            int first = quoted ? at + 1 : at;
            int last = quoted ? ByteSearch.find(line, first, end, '"') : endOfList(line, first, end);
            starts[count] = first;
            ends[count] = ByteSearch.find(line, first, last, ',');
            at = FieldText.skipSpaces(line, last + 1, end);
        }
    }

    private static int endOfList(byte[] line, int start, int end) {
        int at = start;
        while (at < end && !FieldText.isSpace(line[at])) {
            at = line[at] == ',' ? FieldText.skipSpaces(line, at + 1, end) : at + 1;
        }
        return at;
    }

    private int countAddresses(byte[] line) {
        if (count <= 3) {
            return 1;
        }
        if (isDash(line, 1)) {
            return isDash(line, 2) ? 2 : 1;
        }
        int identity = 2;
        while (identity < count - 2 && !isDash(line, identity)) {
            identity++;
        }
        if (isDash(line, identity) || count == MAX_FIELDS) {
            return identity;
        }
        return has(line, 1, '.') || has(line, 1, ':') ? 2 : 1;
    }

    /** A name, or anything with a port. A bare address before another is a forwarded client before its proxy. */
    private boolean isHost(byte[] line) {
        int colons = 0;
        boolean named = false;
        for (int at = starts[0]; at < ends[0]; at++) {
            colons += line[at] == ':' ? 1 : 0;
            named |= !FieldText.isDigit(line[at]) && line[at] != '.';
        }
        boolean list = line[ends[0]] == ',';
        return !list && !isDash(line, 0) && (line[starts[0]] == '[' || colons == 1 || (colons == 0 && named));
    }

    private String hostWithoutPort(byte[] line) {
        int afterAddress = line[starts[0]] == '[' ? ByteSearch.find(line, starts[0], ends[0], ']') : starts[0];
        int port = ByteSearch.find(line, afterAddress, ends[0], ':');
        return FieldText.of(line, starts[0], port).toLowerCase(Locale.ROOT);
    }

    private boolean has(byte[] line, int field, char wanted) {
        return ByteSearch.find(line, starts[field], ends[field], wanted) < ends[field];
    }

    private boolean isDash(byte[] line, int field) {
        return FieldText.isDash(line, starts[field], ends[field]);
    }
}
