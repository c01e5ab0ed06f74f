package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.ByteSearch;
import io.roundcast.schemas.avro.Request;
import java.time.Instant;

/**
 * The common log format and those that extend it: combined, with a virtual host in front, with further fields behind.
 * Each line is taken for what it is, since servers mix them in one file.
 */
final class CommonLogFormat {
    static final String NO_TIME = "no [time] followed by a quoted request, and no other known format";

    private static final int MAX_SIZE_DIGITS = 18;

    private final ClientFields clientFields = new ClientFields();
    private final boolean forwardedFor;

    CommonLogFormat(boolean forwardedFor) {
        this.forwardedFor = forwardedFor;
    }

    Request read(byte[] line, int start, int end) throws UnreadableLineException {
        Request request = new Request();
        request.setArea("default");
        int openingQuote = readUpToRequest(line, start, end, request);
        int closingQuote = findEndOfRequest(line, openingQuote + 1, end);
        RequestLine.read(line, openingQuote + 1, closingQuote, request);
        if (request.getTarget() == null) {
            readHostAndRequest(line, openingQuote + 1, closingQuote, request);
        }

        int status = FieldText.skipSpaces(line, closingQuote + 1, end);
        int statusEnd = endOfNumber(line, status, end);
        int size = FieldText.skipSpaces(line, statusEnd, end);
        int sizeEnd = endOfNumber(line, size, end);
        if (line[status] != '-') {
            request.setStatus((int) number(line, status, statusEnd));
        }
        if (line[size] != '-') {
            request.setBytes(number(line, size, sizeEnd));
        }
        refuseCarriageReturn(line, sizeEnd, end);
        int further = readHeaders(line, sizeEnd, end, request);
        String forwarded =
                forwardedFor && further < end ? Addresses.forwardedIn(FieldText.of(line, further, end)) : null;
        if (forwarded != null) {
            request.setClient(forwarded);
        }
        return request;
    }

    /** What was taken for the request may be two quoted fields, of which the first is the host. */
    private static void readHostAndRequest(byte[] line, int start, int end, Request into) {
        int hostEnd = ByteSearch.find(line, start, end, '"');
        if (hostEnd + 2 < end && line[hostEnd + 1] == ' ' && line[hostEnd + 2] == '"') {
            RequestLine.read(line, hostEnd + 3, end, into);
            if (into.getTarget() != null) {
                into.setHost(Addresses.host(FieldText.orNull(line, start, hostEnd)));
            }
        }
    }

    /** Brackets also stand around IPv6 addresses and in user names: the time is the pair that a quote follows. */
    private int readUpToRequest(byte[] line, int start, int end, Request into) throws UnreadableLineException {
        String reason = NO_TIME;
        int open = -1;
        for (int at = ByteSearch.find(line, start, end, '['); at < end; at++) {
            if (line[at] == '[') {
                open = at;
            } else if (line[at] == ']' && open >= 0) {
                int quote = FieldText.skipSpaces(line, at + 1, end);
                if (quote < end && line[quote] == '"') {
                    Instant time = LogTime.parse(line, open + 1, at);
                    if (time != null) {
                        into.setTime(time);
                        clientFields.read(line, start, open, into);
                        return quote;
                    }
                    reason = "the time is not a valid day/Mon/year:hh:mm:ss +zone";
                }
                open = -1;
            }
        }
        throw new UnreadableLineException(reason);
    }

    /** Old servers escape neither quotes nor backslashes, so the request ends at the quote that status and size follow. */
    private static int findEndOfRequest(byte[] line, int start, int end) throws UnreadableLineException {
        int escapedEnd = -1;
        boolean closed = false;
        for (int at = ByteSearch.find(line, start, end, '"'); at < end; at = ByteSearch.find(line, at + 1, end, '"')) {
            boolean escaped = isEscaped(line, at);
            if (isStatusAndSize(line, at + 1, end)) {
                if (!escaped) {
                    return at;
                }
                escapedEnd = at;
            } else if (line[at - 1] == ' ' && line[at - 2] == ']') {
                refuseCarriageReturn(line, start, at);
                throw new UnreadableLineException("the line is cut off and runs into the next");
            }
            closed |= !escaped;
        }
        if (escapedEnd >= 0) {
            return escapedEnd;
        }
        throw new UnreadableLineException(
                closed ? "no valid status and size after the request" : "the request has no closing quote");
    }

    /** The lines after it would otherwise pass for further fields of the first. */
    private static void refuseCarriageReturn(byte[] line, int start, int end) throws UnreadableLineException {
        int carriageReturn = ByteSearch.find(line, start, end, '\r');
        if (ByteSearch.find(line, carriageReturn, end, '[') < end) {
            throw new UnreadableLineException(TrimmedFormat.CR_ALONE);
        }
    }

    private static boolean isStatusAndSize(byte[] line, int start, int end) {
        int status = FieldText.skipSpaces(line, start, end);
        int statusEnd = endOfNumber(line, status, end);
        int size = FieldText.skipSpaces(line, statusEnd, end);
        int sizeEnd = endOfNumber(line, size, end);
        return status > start
                && (statusEnd - status == 3
                        || (statusEnd - status == 1 && (line[status] == '-' || line[status] == '0')))
                && size > statusEnd
                && sizeEnd > size
                && sizeEnd - size <= MAX_SIZE_DIGITS
                && (sizeEnd == end || FieldText.isSpace(line[sizeEnd]));
    }

    /** Returns where the fields after the User-Agent start. */
    private static int readHeaders(byte[] line, int start, int end, Request into) {
        int referer = FieldText.skipSpaces(line, start, end);
        if (referer == end || line[referer] != '"') {
            return start;
        }
        int refererEnd = findClosingQuote(line, referer + 1, end);
        into.setReferer(FieldText.orNull(line, referer + 1, refererEnd));
        int agent = FieldText.skipSpaces(line, refererEnd + 1, end);
        if (agent >= end || line[agent] != '"') {
            return start;
        }
        int agentEnd = findClosingQuote(line, agent + 1, end);
        into.setUserAgent(FieldText.orNull(line, agent + 1, agentEnd));
        return agentEnd + 1;
    }

    /** The end of the line where the field was cut off: the request before it is whole, and counts. */
    private static int findClosingQuote(byte[] line, int start, int end) {
        int at = ByteSearch.find(line, start, end, '"');
        while (at < end - 1 && (isEscaped(line, at) || !FieldText.isSpace(line[at + 1]))) {
            at = ByteSearch.find(line, at + 1, end, '"');
        }
        return at;
    }

    /** The opening quote of the field stops the search. */
    private static boolean isEscaped(byte[] line, int quote) {
        int backslashes = 0;
        while (line[quote - 1 - backslashes] == '\\') {
            backslashes++;
        }
        return backslashes % 2 == 1;
    }

    /** The end of a run of digits, or of a dash in their place. */
    private static int endOfNumber(byte[] line, int start, int end) {
        if (start < end && line[start] == '-') {
            return start + 1;
        }
        int at = start;
        while (at < end && FieldText.isDigit(line[at])) {
            at++;
        }
        return at;
    }

    private static long number(byte[] line, int start, int end) {
        long value = 0;
        for (int at = start; at < end; at++) {
            value = value * 10 + line[at] - '0';
        }
        return value;
    }
}
