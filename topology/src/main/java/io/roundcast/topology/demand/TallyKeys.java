package io.roundcast.topology.demand;

/**
 * The keys of tallies. Each starts with its area, so that one scan finds an area's tallies. Neither an area nor an
 * object's name can hold a space.
 */
public final class TallyKeys {
    /** Stands where a reason would, for the requests that are demand. */
    static final String DEMAND = "demand";

    private TallyKeys() {}

    public static String areaOf(String key) {
        return key.substring(0, key.indexOf(' '));
    }

    /** The prefix of the counts of requests; the reason follows. */
    static String totals(String area) {
        return area + " t ";
    }

    /** The prefix of the entries that decay; an object follows, or a page, a space and one of its parts. */
    static String entries(String area) {
        return area + " e ";
    }

    /** The prefix of the entries that split an object's requests by group; a group follows, a space and the object. */
    static String groupEntries(String area) {
        return area + " g ";
    }

    /** The prefix of each group's count of requests. */
    static String groupRequests(String area) {
        return area + " r ";
    }

    /** The prefix of each group's count of bytes. */
    static String groupBytes(String area) {
        return area + " b ";
    }

    public static String object(String area, String object) {
        return area + " e " + object;
    }

    static String link(String area, String page, String part) {
        return area + " e " + page + " " + part;
    }
}
