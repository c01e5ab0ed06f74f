package io.roundcast.topology.demand;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The visitors seen most recently. */
final class Visits {
    /** How many visitors a partition remembers. */
    static final int MOST_IN_A_PARTITION = 50_000;

    /** Their pages' names may be this long on average, so that long ones cannot fill the heap. */
    private static final int CHARS_A_VISIT = 200;

    private final int most;
    private final Map<Long, Visit> byVisitor = new LinkedHashMap<>(1024, 0.75f, true);
    private long chars;

    Visits(int most) {
        this.most = most;
    }

    /** The visit, which is new where the visitor is unknown or has been forgotten. */
    Visit of(long visitor) {
        return byVisitor.computeIfAbsent(visitor, Visit::new);
    }

    /** As {@link PageViews#count}, after which the visitors seen least recently may be forgotten. */
    @Nullable
    String count(Fetch fetch, Visit visit, Tallies tallies) {
        chars -= visit.pageChars();
        String page = PageViews.count(fetch, visit, tallies);
        chars += visit.pageChars();
        forgetOldest();
        return page;
    }

    void restore(Visit visit) {
        Visit earlier = byVisitor.put(visit.visitor, visit);
        chars += visit.pageChars() - (earlier == null ? 0 : earlier.pageChars());
        forgetOldest();
    }

    /** The one seen least recently comes first. */
    Collection<Visit> all() {
        return byVisitor.values();
    }

    private void forgetOldest() {
        while (byVisitor.size() > most || chars > (long) most * CHARS_A_VISIT) {
            Iterator<Visit> oldest = byVisitor.values().iterator();
            chars -= oldest.next().pageChars();
            oldest.remove();
        }
    }
}
