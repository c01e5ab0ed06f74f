package io.roundcast.connectors.follow;

import io.roundcast.connectors.logs.LogOptions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A log to follow.
 *
 * @param pattern a file, a glob, or {@code -} for standard input
 * @param area the area whose demand its requests are
 * @param format an Apache or nginx format string; null to detect the format
 * @param forwardedFor whether the client is the first address of the forwarded-for field
 */
public record LogSource(
        String pattern, String area, @Nullable String format, boolean forwardedFor) {
    public LogSource {
        Objects.requireNonNull(pattern, "pattern");
        Objects.requireNonNull(area, "area");
    }

    public LogSource(String pattern, String area) {
        this(pattern, area, null, false);
    }

    public LogOptions options() {
        return new LogOptions(format, forwardedFor);
    }
}
