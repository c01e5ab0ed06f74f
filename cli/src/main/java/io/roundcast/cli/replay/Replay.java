package io.roundcast.cli.replay;

import io.roundcast.cli.offline.Site;
import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    private final Optional<Site> site;
    private final Bundles bundles;
    private final int mostReviews;

    /** @param site where it is known, every view needs all that its page embeds, and not only what it fetched */
    Replay(History history, Area area, Optional<Site> site, Bundles bundles, int mostReviews) {
        this.history = history;
        this.site = site;
        this.views = site.map(files -> withTrueParts(history, files, area.carousel()))
                .orElseGet(history::views);
        this.area = area;
        this.bundles = bundles;
        this.mostReviews = mostReviews;
    }

    private static List<History.View> withTrueParts(History history, Site site, CarouselSettings settings) {
        Demand whole = site.correct(history.demand());
        return history.views().stream()
                .map(view -> new History.View(
                        view.timeMillis(),
                        Stream.concat(
                                        view.objects().stream(),
                                        whole
                                                .found()
                                                .parts()
                                                .getOrDefault(view.objects().get(0), List.of())
                                                .stream()
                                                .filter(part -> settings.bytesOf(part, whole) != null))
                                .distinct()
                                .toList()))
                .toList();
    }

    List<History.View> views() {
        return views;
    }

    /**
     * An outcome for each of the losses, all on the same plans, which are made for the loss that the area states.
     *
     * @param progress is told the number of views passed since it was last told
     */
    List<Outcome> run(
            long bitsPerSecond, List<Double> losses, List<BroadcastAlgorithm> strategies, LongConsumer progress) {
        CarouselSettings settings = area.carousel().withBitrate(bitsPerSecond);
        Map<BroadcastAlgorithm, Audience> audiences = new EnumMap<>(BroadcastAlgorithm.class);
        strategies.forEach(strategy -> audiences.put(
                strategy, new Audience(views.size(), losses, settings.link().burst())));
        List<Integer> reviews = Reviews.among(
                views, History.View::timeMillis, mostReviews, area.carousel().replan());
        History.Past past = history.past();
        Cycle standing = null;
        int plans = 0;
        for (int step = 0; step < reviews.size(); step++) {
            int from = reviews.get(step);
            int to = step + 1 < reviews.size() ? reviews.get(step + 1) : views.size();
            past.advanceTo(views.get(from).timeMillis());
            Demand logged = bundles == Bundles.LEARNED ? past.learned() : past.seen();
            CarouselPlanner planner = new CarouselPlanner(
                    settings, site.map(files -> files.correct(logged)).orElse(logged));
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
        audiences.values().parallelStream().forEach(Audience::finish);
        int first = reviews.isEmpty() ? views.size() : reviews.get(0);
        List<Outcome> outcomes = new ArrayList<>();
        for (int loss = 0; loss < losses.size(); loss++) {
            List<Score> scores = score(strategies, audiences, loss);
            outcomes.add(new Outcome(
                    bitsPerSecond,
                    losses.get(loss),
                    settings.link().burst(),
                    views.size() - first,
                    scores.get(0).sortedWaitSeconds().size(),
                    reviews.size(),
                    plans,
                    scores));
        }
        return outcomes;
    }

    private static Timetable timetable(CarouselPlanner planner, BroadcastAlgorithm strategy) {
        return strategy == BroadcastAlgorithm.PERIODIC
                ? Timetable.of(planner.untimedPeriodicSchedule())
                : Timetable.of(planner.untimedCycle(strategy));
    }

    private List<Score> score(
            List<BroadcastAlgorithm> strategies, Map<BroadcastAlgorithm, Audience> audiences, int loss) {
        List<double[]> waits = audiences.values().stream()
                .map(audience -> audience.waitSeconds(loss))
                .toList();
        int[] covered = IntStream.range(0, views.size())
                .filter(view -> waits.stream().noneMatch(wait -> Double.isNaN(wait[view])))
                .toArray();
        List<Score> scores = new ArrayList<>();
        for (BroadcastAlgorithm strategy : strategies) {
            Audience audience = Objects.requireNonNull(audiences.get(strategy));
            double[] wait = audience.waitSeconds(loss);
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
        return scores;
    }
}
