package io.roundcast.topology.carousel;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.Popularity;
import io.roundcast.topology.demand.Posting;
import io.roundcast.topology.demand.TallyBook;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.pipeline.PlanPublisher;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One area as its stream task holds it: its popularity, its standing cycle, and what the last review found. */
final class AreaPlanning {
    /**
     * What a solve hands back to the stream thread.
     *
     * @param periodic goes out with the review's replacement; null where there is none
     * @param problem what the operator should know though a plan was made
     */
    record Outcome(
            CarouselPlanner.Review review,
            @Nullable PeriodicSchedule periodic,
            long requests,
            double pageViews,
            @Nullable String problem) {}

    private static final Logger LOG = LoggerFactory.getLogger(AreaPlanning.class);

    private final Area area;
    private final SteeredSettings settings;
    private final TallyBook book;
    private final Popularity popularity;
    private final Findings findings;
    private final PlanPublisher publisher;
    private @Nullable Cycle standing;
    private @Nullable Outcome reviewed;
    private @Nullable Instant reviewedAt;
    private @Nullable String problem;

    AreaPlanning(
            Area area,
            KeyValueStore<String, byte[]> tallies,
            KeyValueStore<String, Finding> found,
            PlanPublisher publisher,
            SteeredSettings settings) {
        this.settings = settings;
        this.findings = new Findings(area.name(), area.demand().mostEntries(), found);
        this.area = area;
        this.book = new TallyBook(tallies, area.name(), area.demand());
        this.popularity = new Popularity(area.demand(), TallyTable.in(tallies, area.name(), area.demand()));
        this.publisher = publisher;
    }

    /** May hold the posting on the heap: {@link #save} must follow before the commit. */
    void add(Posting posting) {
        book.add(posting);
    }

    void save() {
        book.save();
    }

    /** Takes a finding in, and says whether it changes what a plan is made from. */
    boolean add(String key, Finding finding) {
        return findings.add(key, finding);
    }

    /** Says whether another pipeline's plan has changed the settings. */
    boolean followSteering() {
        return settings.refresh();
    }

    Duration interval() {
        return area.carousel().replan();
    }

    /** An area with no request, no pin and no earlier plan has nothing to publish. */
    boolean hasWork() {
        return popularity.totals().requests() > 0
                || !settings.current().pins().isEmpty()
                || publisher.edition(Topic.CYCLES, area.name()).isPresent();
    }

    Callable<Outcome> prepare(long nowMillis) {
        if (standing == null) {
            standing = publisher.standing(Topic.CYCLES, area.name()).orElse(null);
        }
        Cycle old = standing;
        save();
        Supplier<Demand> snapshot = popularity.snapshot();
        long requests = popularity.totals().requests();
        Map<String, Finding> found = findings.current(nowMillis);
        Area steered = new Area(area.name(), area.demand(), settings.current(), area.sections());
        return () -> solve(steered, FoundDemand.of(snapshot.get(), area.demand(), found), old, requests);
    }

    private static Outcome solve(Area area, Demand demand, @Nullable Cycle old, long requests) {
        CarouselPlanner planner = new CarouselPlanner(area.carousel(), demand);
        CarouselPlanner.Review review = planner.review(old, area.demand().exclude());
        List<String> unsized = Pins.unsized(area.carousel(), demand);
        return new Outcome(
                review,
                review.replacement() == null ? null : planner.periodicSchedule(),
                requests,
                demand.views(),
                unsized.isEmpty() ? null : "pinned but not on air, for want of a size under 'sizes': " + unsized);
    }

    void finish(Outcome outcome, Instant now) {
        Cycle cycle = outcome.review().replacement();
        PeriodicSchedule periodic = outcome.periodic();
        if (cycle != null && periodic != null) {
            publisher.publish(Topic.CYCLES, area.name(), cycle);
            publisher.publish(Topic.PERIODIC_SCHEDULES, area.name(), periodic);
            standing = cycle;
        }
        if (outcome.problem() != null && !outcome.problem().equals(problem)) {
            LOG.warn("Area {}: {}", area.name(), outcome.problem());
        }
        reviewed = outcome;
        reviewedAt = now;
        problem = outcome.problem();
    }

    void fail(String why) {
        problem = why;
    }

    /** {@code others} are the problems of the area's other pipelines, by name. */
    AreaStatus status(Instant now, Map<String, String> others) {
        save();
        Map<String, String> problems = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>();
        if (problem != null) {
            problems.put(CarouselProcessor.PIPELINE, problem);
            texts.add(problem);
        }
        problems.putAll(others);
        others.forEach((pipeline, why) -> texts.add(pipeline + ": " + why));
        Popularity.Totals totals = popularity.totals();
        Optional<PlanPublisher.Edition> edition = publisher.edition(Topic.CYCLES, area.name());
        Optional<Outcome> last = Optional.ofNullable(reviewed);
        return new AreaStatus(
                area.name(),
                now,
                totals.requests(),
                totals.leftOut(),
                totals.latest(),
                edition.map(PlanPublisher.Edition::version).orElse(0L),
                edition.map(PlanPublisher.Edition::publishedAt).orElse(null),
                reviewedAt,
                last.map(Outcome::requests).orElse(0L),
                last.map(Outcome::pageViews).orElse(0.0),
                last.map(outcome -> outcome.review().outlook()).orElse(null),
                last.map(outcome -> outcome.review().topPages()).orElse(List.of()),
                texts.isEmpty() ? null : String.join(" | ", texts),
                problems);
    }
}
