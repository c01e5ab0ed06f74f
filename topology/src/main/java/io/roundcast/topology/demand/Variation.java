package io.roundcast.topology.demand;

import io.roundcast.topology.demand.Answers.Answer;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an object's answers differ, so that no one file on air could stand for them. A log shows only their sizes. Several
 * encodings, or a size that wobbles, give few clearly different sizes, and edits give few changes from one answer to
 * the next, so it takes many of both.
 */
public enum Variation {
    WITH_QUERY(
            "varies-with-query",
            "its answers vary with the query",
            "name the parameters that tell them apart under 'keepQuery'"),
    BY_REQUEST(
            "varies-by-request",
            "its answers vary from request to request",
            "if one answer will do for all, give it a gap under 'pins' or a size under 'sizes'");

    /** Sizes within this factor of each other count as one. */
    private static final double SAME_SIZE = 1.05;

    private static final int MIN_SIZES_BY_QUERY = 5;
    private static final int MIN_SIZES_BY_REQUEST = 8;
    private static final int MIN_ANSWERS_BY_REQUEST = 12;

    /** Most downloads of a larger file that is no document may be cut off, each at another place. */
    private static final long MAX_JUDGED_BYTES = 1_000_000;

    /** A smaller response fits the socket's buffer, and so is logged whole. */
    private static final long MIN_CUT_OFF_BYTES = 32 << 10;

    private final String label;
    private final String cause;
    private final String remedy;

    Variation(String label, String cause, String remedy) {
        this.label = label;
        this.cause = cause;
        this.remedy = remedy;
    }

    public String label() {
        return label;
    }

    public String cause() {
        return cause;
    }

    public String remedy() {
        return remedy;
    }

    /**
     * Judges an object by the requests that most of its readers make, with a dropped query or without, so that a few odd
     * queries do not take a page off air. Null where the answers are steady, or too few to tell.
     */
    public static @Nullable Variation of(String name, Tally tally) {
        if (tally.answers().size() < MIN_SIZES_BY_QUERY) {
            return null;
        }
        List<Answer> answers = tally.answers().latest(2 * tally.queried() > tally.weight());
        List<Double> sizes = answers.stream().map(Answer::bytes).toList();
        if (2 * changes(sizes) < sizes.size()) {
            return null;
        }
        List<Double> byQuery = largestByQuery(answers);
        if (distinct(byQuery) >= MIN_SIZES_BY_QUERY) {
            return mayBeCutOff(name, byQuery) ? null : WITH_QUERY;
        }
        boolean scattered = sizes.size() >= MIN_ANSWERS_BY_REQUEST && distinct(sizes) >= MIN_SIZES_BY_REQUEST;
        return scattered && !mayBeCutOff(name, sizes) ? BY_REQUEST : null;
    }

    private static List<Double> largestByQuery(List<Answer> answers) {
        return List.copyOf(answers.stream()
                .collect(Collectors.toMap(Answer::query, Answer::bytes, Math::max))
                .values());
    }

    /** The whole downloads of a file all have its largest size. */
    private static boolean mayBeCutOff(String name, List<Double> sizes) {
        double largest = Collections.max(sizes);
        return (largest > MAX_JUDGED_BYTES && !ObjectKinds.isDocument(name))
                || (largest > MIN_CUT_OFF_BYTES && Collections.frequency(sizes, largest) > 1);
    }

    private static long changes(List<Double> sizes) {
        return IntStream.range(1, sizes.size())
                .filter(at -> differ(sizes.get(at - 1), sizes.get(at)))
                .count();
    }

    /** The most sizes that all differ from each other. */
    private static int distinct(List<Double> sizes) {
        int distinct = 0;
        double last = 0;
        for (double size : sizes.stream().sorted().toList()) {
            if (differ(last, size)) {
                distinct++;
                last = size;
            }
        }
        return distinct;
    }

    private static boolean differ(double one, double other) {
        return Math.max(one, other) > SAME_SIZE * Math.min(one, other);
    }
}
