package io.roundcast.connectors.logs;

/** Finds the title of a file: the lines above a header that comes before any request, and near the top. */
public final class Preamble {
    private static final int MAX_TITLE_LINES = 50;

    private boolean open = true;

    /** Whether the unreadable lines up to this one may yet turn out to be a title. */
    public boolean mayBeTitle(long lineNumber) {
        return open && lineNumber <= MAX_TITLE_LINES;
    }

    public void sawRequest() {
        open = false;
    }

    /** Takes a line for which the format gave null, and tells whether the unreadable lines above it were a title. */
    public boolean endsAt(long lineNumber, LogFormat format) {
        boolean ends = mayBeTitle(lineNumber - 1) && format.hasColumns();
        open &= !ends;
        return ends;
    }
}
