package io.roundcast.connectors.follow;

import java.util.Objects;

/**
 * A log to follow.
 *
 * @param pattern a file, a glob, or {@code -} for standard input
 * @param area the area whose demand its requests are
 */
public record LogSource(String pattern, String area) {
    public LogSource {
        Objects.requireNonNull(pattern, "pattern");
        Objects.requireNonNull(area, "area");
    }
}
