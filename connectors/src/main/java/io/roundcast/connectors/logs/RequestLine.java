package io.roundcast.connectors.logs;

import io.roundcast.schemas.avro.Request;

/** The first line of an HTTP request, which holds whatever a stranger sent. */
final class RequestLine {
    private static final int MAX_METHOD_BYTES = 32;

    private RequestLine() {}

    /** Sets method and target, or neither where the bytes are not HTTP. */
    static void read(byte[] line, int start, int end, Request into) {
        int methodEnd = start;
        while (methodEnd < end && isMethodByte(line[methodEnd])) {
            methodEnd++;
        }
        int target = FieldText.skipSpaces(line, methodEnd, end);
        if (methodEnd == start || methodEnd - start > MAX_METHOD_BYTES || target == methodEnd || target == end) {
            return;
        }
        int targetEnd = withoutSpaces(line, target, end);
        int lastWord = targetEnd;
        while (lastWord > target && line[lastWord - 1] != ' ') {
            lastWord--;
        }
        boolean get = methodEnd - start == 3 && startsWith(line, start, end, "GET");
        if (startsWith(line, lastWord, targetEnd, "HTTP/")) {
            targetEnd = withoutSpaces(line, target, lastWord);
        } else if (isOtherProtocol(line, lastWord, targetEnd) || !(get || line[target] == '/')) {
            return;
        }
        if (target < targetEnd && !hasControlByte(line, target, targetEnd)) {
            into.setMethod(get ? "GET" : FieldText.of(line, start, methodEnd));
            into.setTarget(FieldText.of(line, target, targetEnd));
        }
    }

    private static boolean isMethodByte(byte value) {
        return isCapital(value) || (value >= 'a' && value <= 'z') || value == '-' || value == '_';
    }

    private static boolean isCapital(byte value) {
        return value >= 'A' && value <= 'Z';
    }

    /** Such as {@code RTSP/1.0}. */
    private static boolean isOtherProtocol(byte[] line, int start, int end) {
        int slash = start;
        while (slash < end && isCapital(line[slash])) {
            slash++;
        }
        return slash > start
                && end - slash == 4
                && line[slash] == '/'
                && FieldText.isDigit(line[slash + 1])
                && line[slash + 2] == '.';
    }

    private static boolean startsWith(byte[] line, int start, int end, String capitals) {
        if (end - start < capitals.length()) {
            return false;
        }
        for (int i = 0; i < capitals.length(); i++) {
            if (line[start + i] != capitals.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static int withoutSpaces(byte[] line, int start, int end) {
        int at = end;
        while (at > start && FieldText.isSpace(line[at - 1])) {
            at--;
        }
        return at;
    }

    private static boolean hasControlByte(byte[] line, int start, int end) {
        for (int at = start; at < end; at++) {
            if (line[at] >= 0 && line[at] < ' ') {
                return true;
            }
        }
        return false;
    }
}
