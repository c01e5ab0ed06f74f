package io.roundcast.connectors.logs;

/**
 * How much was read.
 *
 * @param lines the lines that are not blank: each is a request or unreadable
 */
public record LogCounts(long lines, long requests, long unreadable) {
    public static final LogCounts NONE = new LogCounts(0, 0, 0);

    public LogCounts {
        if (requests < 0 || unreadable < 0 || lines != requests + unreadable) {
            throw new IllegalArgumentException(
                    lines + " lines are not " + requests + " requests and " + unreadable + " unreadable lines");
        }
    }

    public LogCounts plus(long moreRequests, long moreUnreadable) {
        return new LogCounts(
                lines + moreRequests + moreUnreadable, requests + moreRequests, unreadable + moreUnreadable);
    }
}
