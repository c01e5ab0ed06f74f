package io.roundcast.cli.replay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** When a replay reviews its plan. */
final class Reviews {
    private Reviews() {}

    /** The indexes of the events before which a review is held: evenly spread, each the first of its instant, and a re-plan apart. */
    static <T> List<Integer> among(List<T> events, ToLongFunction<T> timeMillis, int most, Duration replan) {
        List<Integer> reviews = new ArrayList<>();
        long notBefore = Long.MIN_VALUE;
        int step = Math.max(1, (int) Math.ceil(events.size() / (most + 1.0)));
        int earliest = step;
        for (int event = 1; event < events.size(); event++) {
            long time = timeMillis.applyAsLong(events.get(event));
            if (event >= earliest && time >= notBefore && time > timeMillis.applyAsLong(events.get(event - 1))) {
                reviews.add(event);
                notBefore = time + replan.toMillis();
                earliest = event + step;
            }
        }
        return reviews;
    }
}
