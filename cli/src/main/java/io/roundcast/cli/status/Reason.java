package io.roundcast.cli.status;

import java.util.Locale;

/** Why an object airs as often as it does, or not at all. */
enum Reason {
    PINNED,
    BASELINE,
    LONGEST_WAIT,
    NEEDED_BY_PAGE,
    SHARE_AND_SIZE,
    LONE_PART,
    EXCLUDED,
    OTHER_HOST,
    UNAVAILABLE,
    NEVER_REQUESTED,
    VARIES_WITH_QUERY,
    VARIES_BY_REQUEST,
    UNKNOWN_SIZE,
    TOO_LARGE,
    TOO_RARE,
    NEWER_THAN_PLAN,
    NO_PLAN,
    NOT_KNOWN_HERE;

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
