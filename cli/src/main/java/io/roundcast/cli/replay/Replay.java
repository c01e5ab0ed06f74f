package io.roundcast.cli.replay;

import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Lives through a log once. The service's planner reviews the plan at even steps of page views, from earlier lines only.
 * When it replaces the plan, every strategy schedules the same objects, so all are scored on the same views.
 */
final class Replay {
    /** What a page's bundle is. */
    enum Bundles {
        LEARNED,
        SEEN
    }

    private final History history;
    private final List<History.View> views;
    private final Area area;
    private final Bundles bundles;
    private final int mostReviews;

    Replay(History history, Area area, Bundles bundles, int mostReviews) {
        this.history = history;
        this.views = history.views();
        this.area = area;
        this.bundles = bundles;
        this.mostReviews = mostReviews;
    }

    List<History.View> views() {
        return views;
    }

    /** @param progress is told the number of views passed since it was last told */
    Outcome run(long bitsPerSecond, List<BroadcastAlgorithm> strategies, LongConsumer progress) {
        CarouselSettings settings = area.carousel().withBitrate(bitsPerSecond);
        Map<BroadcastAlgorithm, Audience> audiences = new EnumMap<>(BroadcastAlgorithm.class);
        strategies.forEach(strategy -> audiences.put(strategy, new Audience(settings.slotSeconds(), views.size())));
        List<Integer> reviews = Reviews.among(
                views, History.View::timeMillis, mostReviews, area.carousel().replan());
        History.Past past = history.past();
        Cycle standing = null;
        int plans = 0;
        for (int step = 0; step < reviews.size(); step++) {
            int from = reviews.get(step);
            int to = step + 1 < reviews.size() ? reviews.get(step + 1) : views.size();
            past.advanceTo(views.get(from).timeMillis());
            CarouselPlanner planner =
                    new CarouselPlanner(settings, bundles == Bundles.LEARNED ? past.learned() : past.seen());
            Cycle replacement =
                    planner.review(standing, area.demand().exclude()).replacement();
            if (replacement != null) {
                standing = replacement;
                plans++;
            }
            strategies.parallelStream().forEach(strategy -> {
                Audience audience = Objects.requireNonNull(audiences.get(strategy));
                if (replacement != null) {
                    audience.switchTo(
                            timetable(planner, strategy), views.get(from).timeMillis());
                }
                for (int view = from; view < to; view++) {
                    audience.tuneIn(
                            view, views.get(view).objects(), views.get(view).timeMillis());
                }
            });
            progress.accept(step == 0 ? to : to - from);
        }
        return score(bitsPerSecond, strategies, audiences, reviews, plans);
    }

    private static Timetable timetable(CarouselPlanner planner, BroadcastAlgorithm strategy) {
        return strategy == BroadcastAlgorithm.PERIODIC
                ? Timetable.of(planner.periodicSchedule())
                : Timetable.of(planner.cycle(strategy));
    }

    private Outcome score(
            long bitsPerSecond,
            List<BroadcastAlgorithm> strategies,
            Map<BroadcastAlgorithm, Audience> audiences,
            List<Integer> reviews,
            int plans) {
        List<double[]> waits = audiences.values().stream().map(Audience::finish).toList();
        int first = reviews.isEmpty() ? views.size() : reviews.get(0);
        int[] covered = IntStream.range(first, views.size())
                .filter(view -> waits.stream().noneMatch(wait -> Double.isNaN(wait[view])))
                .toArray();
        List<Score> scores = new ArrayList<>();
        for (BroadcastAlgorithm strategy : strategies) {
            Audience audience = Objects.requireNonNull(audiences.get(strategy));
            double[] wait = audience.finish();
            scores.add(new Score(
                    strategy,
                    Arrays.stream(covered)
                            .mapToDouble(view -> wait[view])
                            .sorted()
                            .boxed()
                            .toList(),
                    audience.longestGapSeconds(),
                    audience.worstGapRatio()));
        }
        return new Outcome(bitsPerSecond, views.size() - first, covered.length, reviews.size(), plans, scores);
    }
}
