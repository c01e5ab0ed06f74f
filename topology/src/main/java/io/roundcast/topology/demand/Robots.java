package io.roundcast.topology.demand;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells robots by their User-Agent, and remembers the answers. Not thread-safe. */
final class Robots {
    private static final int MOST_REMEMBERED = 8_192;
    private static final int MOST_CHARS = 512;

    private final Pattern pattern;
    private final Map<String, Boolean> byAgent = new HashMap<>();

    Robots(Pattern pattern) {
        this.pattern = pattern;
    }

    boolean include(@Nullable String userAgent) {
        if (userAgent == null) {
            return false;
        }
        String agent = userAgent.substring(0, Math.min(userAgent.length(), MOST_CHARS));
        Boolean robot = byAgent.get(agent);
        if (robot == null) {
            if (byAgent.size() >= MOST_REMEMBERED) {
                byAgent.clear();
            }
            robot = pattern.matcher(agent).find();
            byAgent.put(agent, robot);
        }
        return robot;
    }
}
