package io.roundcast.topology.demand;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Remembers what each User-Agent is, since few occur and each is long. Not thread-safe. */
final class Agents {
    /**
     * What is known of one.
     *
     * @param hash tells apart some of the browsers behind one address
     */
    record Agent(boolean robot, int hash) {}

    private static final Agent NONE = new Agent(false, 0);
    private static final int MOST_REMEMBERED = 8_192;
    private static final int MOST_CHARS = 512;

    private final Pattern robots;
    private final NameIndex names = new NameIndex(0);
    private final List<Agent> known = new ArrayList<>();

    Agents(Pattern robots) {
        this.robots = robots;
    }

    Agent of(@Nullable String userAgent) {
        if (userAgent == null) {
            return NONE;
        }
        if (known.size() == MOST_REMEMBERED) {
            known.clear();
            names.clear();
        }
        String text = userAgent.substring(0, Math.min(userAgent.length(), MOST_CHARS));
        byte[] bytes = text.getBytes(UTF_8);
        int number = names.add(bytes, bytes.length);
        if (number == known.size()) {
            known.add(new Agent(robots.matcher(text).find(), text.hashCode()));
        }
        return known.get(number);
    }
}
