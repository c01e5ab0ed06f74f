package io.roundcast.connectors.text;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.util.Locale;

/** The limits of all JSON that is read from a file. */
public final class JsonLimits {
    private static final int MOST_DEPTH = 100;
    private static final int MOST_NUMBER_CHARS = 1_000;
    private static final int MOST_KEY_CHARS = 50_000;
    private static final int MOST_STRING_CHARS = 2_000_000;

    private JsonLimits() {}

    /** A factory whose parsers throw {@link StreamConstraintsException} past the limits. */
    public static JsonFactoryBuilder factory() {
        return new JsonFactoryBuilder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MOST_DEPTH)
                        .maxNumberLength(MOST_NUMBER_CHARS)
                        .maxNameLength(MOST_KEY_CHARS)
                        .maxStringLength(MOST_STRING_CHARS)
                        .build());
    }

    /** The limit that was passed, and the remedy. */
    public static String explain(StreamConstraintsException fault) {
        if (fault.getOriginalMessage().contains("nesting depth")) {
            return "the JSON is nested over the limit of " + MOST_DEPTH + " levels; check its brackets";
        }
        return String.format(
                Locale.ROOT,
                "a value is over the limit of %,d characters for a number, %,d for a key or %,d for a string; shorten it",
                MOST_NUMBER_CHARS,
                MOST_KEY_CHARS,
                MOST_STRING_CHARS);
    }
}
