package io.roundcast.connectors.follow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A log to follow.
 *
 * @param pattern a file, a glob, or {@code -} for standard input
 * @param area the area whose demand its requests are
 * @param format an Apache or nginx format string; null to detect the format
 */
public record LogSource(
        String pattern, String area, @Nullable String format) {
    public LogSource {
        Objects.requireNonNull(pattern, "pattern");
        Objects.requireNonNull(area, "area");
    }

    public LogSource(String pattern, String area) {
        this(pattern, area, null);
    }
}
