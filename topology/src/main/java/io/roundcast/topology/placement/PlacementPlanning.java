package io.roundcast.topology.placement;

import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheUse;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.demand.GroupDemand;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.Standing;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One area's caches and its planner. It decides when to review, holds every placement to the limits, and publishes it. */
final class PlacementPlanning implements Planning {
    private static final Logger LOG = LoggerFactory.getLogger(PlacementPlanning.class);

    /** Figures that have hardly moved are published this seldom, and a review that failed is tried again after as long. */
    private static final Duration REFRESH = Duration.ofMinutes(1);

    private final Desk desk;
    private final PlacementSettings settings;
    private final Caches caches;
    private final Placer placer;
    private final Standing<Placement> standing;
    private boolean active;
    private boolean urgent;
    private long dueMillis;
    private long reviewedRequests;

    PlacementPlanning(Desk desk) {
        this.desk = desk;
        this.standing = new Standing<>(desk.plans(), Topic.PLACEMENTS);
        this.settings = PlacementSettings.of(desk.area());
        this.caches = new Caches(desk);
        this.placer = settings.planner().open(desk);
        this.active = !caches.online().isEmpty() || standing.exists();
    }

    @Override
    public void take(Statements.Statement statement) throws Rejection {
        if (caches.take(statement)) {
            active = true;
            urgent = true;
            dueMillis = 0;
        } else if (placer.take(statement)) {
            active = true;
            urgent |= !placer.followsRequests();
            dueMillis = 0;
        }
    }

    @Override
    public boolean isDue(long nowMillis) {
        return active
                && (nowMillis >= dueMillis
                        || (placer.followsRequests() && requests() != reviewedRequests)
                        || standing.get()
                                .filter(plan -> placer.isDue(plan, Instant.ofEpochMilli(nowMillis)))
                                .isPresent());
    }

    /** A change of caches or missions waits for no interval, and neither do the first requests. */
    @Override
    public Duration interval() {
        return urgent || (reviewedRequests == 0 && requests() > 0) ? Duration.ZERO : settings.replan();
    }

    @Override
    public Callable<Outcome> prepare(long nowMillis) {
        urgent = false;
        dueMillis = nowMillis + REFRESH.toMillis();
        reviewedRequests = requests();
        Situation situation = new Situation(settings, caches.online(), standing(), Instant.ofEpochMilli(nowMillis));
        Callable<Placement> review = placer.prepare(situation);
        return () -> {
            Placement fresh = withinLimits(propose(review, situation));
            boolean differs = !figuresOf(situation.standing()).equals(figuresOf(fresh));
            return endMillis -> finish(situation.standing(), fresh, differs, Instant.ofEpochMilli(endMillis));
        };
    }

    @Override
    public Optional<String> problem() {
        return standing.get().map(Placement::getProblem);
    }

    @Override
    public void tidy(long nowMillis) {
        placer.tidy(nowMillis);
    }

    private static Placement propose(Callable<Placement> review, Situation situation) throws Exception {
        try {
            return review.call();
        } catch (InvalidProblemException unplannable) {
            return situation.stand(String.valueOf(unplannable.getMessage()));
        }
    }

    private Placement withinLimits(Placement fresh) {
        long used = fresh.getCaches().stream().mapToLong(CacheUse::getUsedBytes).sum();
        if (fresh.getAddedBytes() > settings.budgetBytes()
                || used != Changes.bytesOf(Changes.byPlace(fresh.getHoldings()).values())
                || fresh.getCaches().stream().anyMatch(cache -> cache.getUsedBytes() > cache.getStorageBytes())) {
            throw new IllegalStateException(
                    "the " + fresh.getPlanner() + " planner broke the budget or a cache's storage");
        }
        return fresh;
    }

    private void finish(Placement old, Placement fresh, boolean differs, Instant now) {
        if (urgent && !fitsCaches(fresh)) {
            return;
        }
        boolean stale = !old.getHeader().getEffectiveAt().plus(REFRESH).isAfter(now);
        boolean publish = isNews(old, fresh) || (differs && stale);
        if (publish) {
            standing.publish(fresh);
        }
        if (fresh.getProblem() != null && !fresh.getProblem().equals(old.getProblem())) {
            LOG.warn("Area {}: {}", desk.area().name(), fresh.getProblem());
        }
        if (fresh.getPendingBytes() > 0 && fresh.getAddedBytes() > 0) {
            dueMillis = 0;
        } else if (dueMillis != 0 && (publish || !differs)) {
            dueMillis = Long.MAX_VALUE;
        }
    }

    private boolean fitsCaches(Placement fresh) {
        Map<String, Long> storage = caches.online().stream().collect(Collectors.toMap(Cache::id, Cache::storageBytes));
        return fresh.getCaches().stream()
                .allMatch(use -> use.getUsedBytes() <= storage.getOrDefault(use.getCache(), -1L));
    }

    private boolean isNews(Placement old, Placement fresh) {
        return !fresh.getAdd().isEmpty()
                || !fresh.getEvict().isEmpty()
                || !old.getPlanner().equals(fresh.getPlanner())
                || !Objects.equals(old.getProblem(), fresh.getProblem())
                || !storageOf(old).equals(storageOf(fresh))
                || Math.abs(Objects.requireNonNullElse(old.getHitRatio(), -1.0)
                                - Objects.requireNonNullElse(fresh.getHitRatio(), -1.0))
                        > settings.margin()
                || placer.isNews(old, fresh);
    }

    private static Map<String, Long> storageOf(Placement placement) {
        return placement.getCaches().stream().collect(Collectors.toMap(CacheUse::getCache, CacheUse::getStorageBytes));
    }

    private static List<Object> figuresOf(Placement placement) {
        return List.of(
                placement.getHeader().getValue(),
                placement.getPendingBytes(),
                placement.getRoutes(),
                placement.getReplicas(),
                placement.getAccounts());
    }

    private long requests() {
        return GroupDemand.requests(desk.tallies());
    }

    private Placement standing() {
        return standing.get().orElseGet(Situation::empty);
    }
}
