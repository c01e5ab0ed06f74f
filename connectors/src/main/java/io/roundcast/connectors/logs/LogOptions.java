package io.roundcast.connectors.logs;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has said about reading a log.
 *
 * @param format an Apache or nginx format string; null to detect the format
 * @param forwardedFor whether the client is the first address of the forwarded-for field, in lines that have one
 */
public record LogOptions(@Nullable String format, boolean forwardedFor) {
    public static final LogOptions DEFAULTS = new LogOptions(null, false);

    /** The format of a file's lines, in whatever wrappers, as it is after the lines that {@link LogFormat#header()} gave. */
    public LogFormat formatBelow(String header) {
        return new WrappedFormat(this, header);
    }

    /** The same for lines whose wrappers are off. */
    public LogFormat bareFormatBelow(String header) {
        LogFormat below = bareFormat();
        for (String line : header.split("\n", -1)) {
            byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
            try {
                below.parse(bytes, 0, bytes.length);
            } catch (UnreadableLineException ofAnotherFormat) {
                return bareFormat();
            }
        }
        return below;
    }

    private LogFormat bareFormat() {
        if (format == null || format.equals("common") || format.equals("combined")) {
            return new DetectedFormat(forwardedFor);
        }
        return new DescribedFormat(FormatString.of(format), forwardedFor);
    }
}
