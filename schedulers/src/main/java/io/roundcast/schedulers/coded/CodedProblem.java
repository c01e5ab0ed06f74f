package io.roundcast.schedulers.coded;

import io.roundcast.schedulers.Ids;
import io.roundcast.schedulers.InvalidProblemException;
import java.util.List;
import java.util.Set;

/**
 * Which share of each file each cache holds, so that a moving user is likeliest to collect a whole one.
 *
 * @param deadline the slots of a walk, that of its start included
 */
public record CodedProblem(int deadline, List<CodedFile> files, List<CodedCache> caches) {
    public static final int MOST_SLOTS = 100;

    /** The most that caches times files times the deadline may be, since the solvers keep a table of that size. */
    public static final long MOST_CELLS = 100_000_000;

    public CodedProblem {
        files = List.copyOf(files);
        caches = List.copyOf(caches);
        requireSize(deadline, files.size(), caches.size());
        Ids.distinct("files", files, CodedFile::id);
        Set<String> known = Ids.distinct("caches", caches, CodedCache::id);
        for (int at = 0; at < caches.size(); at++) {
            CodedCache cache = caches.get(at);
            if (cache.popularity().byFile.length != files.size()) {
                throw new InvalidProblemException(
                        "caches[" + at + "].popularity", "give '" + cache.id() + "' one popularity for each file");
            }
            for (String next : cache.next().keySet()) {
                if (!known.contains(next)) {
                    throw new InvalidProblemException(
                            "caches[" + at + "].next",
                            "'" + cache.id() + "' leads to the unknown cache '" + next
                                    + "'; add it to caches, or correct the name");
                }
            }
        }
        double starts = caches.stream().mapToDouble(CodedCache::start).sum();
        if (!caches.isEmpty() && Math.abs(starts - 1) > CodedCache.TOLERANCE) {
            throw new InvalidProblemException("caches", "their starts sum to " + starts + "; make them sum to 1");
        }
    }

    /** Refuses a problem by its dimensions, before anything of that size is built. */
    public static void requireSize(int deadline, int files, int caches) {
        if (deadline < 1 || deadline > MOST_SLOTS) {
            throw new InvalidProblemException(
                    "deadline", "must be from 1 to " + MOST_SLOTS + " slots, not " + deadline + "; use longer slots");
        }
        if ((double) files * caches * deadline > MOST_CELLS) {
            throw new InvalidProblemException(
                    "files",
                    "caches times files times the deadline must be at most " + MOST_CELLS
                            + "; leave out the least popular files");
        }
    }
}
