package io.roundcast.topology.interests;

import io.roundcast.schedulers.interests.InterestEvaluator;
import io.roundcast.schedulers.interests.InterestPlan;
import io.roundcast.schedulers.interests.InterestProblem;
import io.roundcast.schedulers.interests.Listener;
import io.roundcast.schedulers.interests.Position;
import io.roundcast.schemas.avro.CatalogItem;
import io.roundcast.schemas.avro.ListenerInterests;
import io.roundcast.schemas.avro.Pick;
import io.roundcast.schemas.avro.Selection;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.RegisterPlanning;
import io.roundcast.topology.facts.Shelf;
import io.roundcast.topology.pipeline.Plans;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One area's listeners and catalog, and each period's review of its picks. */
final class InterestReviewer implements RegisterPlanning.Reviewer<Selection> {
    private static final int MOST_LISTENERS = 100_000;
    private static final int MOST_ITEMS = 10_000;
    private static final long SEED = 1;

    private final InterestSettings settings;
    private final Register<ListenerInterests> listeners;
    private final Register<CatalogItem> items;

    InterestReviewer(Shelf shelf, InterestSettings settings) {
        this.settings = settings;
        this.listeners = new Register<>(InterestPipeline.LISTENER, shelf, MOST_LISTENERS);
        this.items = new Register<>(InterestPipeline.ITEM, shelf, MOST_ITEMS);
    }

    @Override
    public List<Register<?>> registers() {
        return List.of(listeners, items);
    }

    /** Points that were stored under another setting of the dimensions are passed over. */
    @Override
    public Callable<Selection> prepare(Optional<Selection> standing, Instant now) {
        List<ListenerInterests> audience = listeners.values().stream()
                .filter(it -> it.getAt().size() == settings.dimensions())
                .toList();
        List<CatalogItem> catalog = items.values().stream()
                .filter(it -> it.getAt().size() == settings.dimensions())
                .toList();
        return () -> review(audience, catalog, standing.map(Selection::getPicks).orElse(List.of()), now);
    }

    @Override
    public Instant nextReview(Instant began) {
        return began.plus(settings.period());
    }

    @Override
    public boolean tidy(long nowMillis) {
        Instant newest = listeners.entries().stream()
                .map(Register.Entry::statedAt)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        return listeners.retire(
                entry -> entry.statedAt().plus(settings.forget()).isBefore(newest), nowMillis);
    }

    private Selection review(
            List<ListenerInterests> audience, List<CatalogItem> catalog, List<Pick> standing, Instant now) {
        InterestProblem problem = new InterestProblem(
                settings.picks(),
                settings.radius(),
                settings.norm(),
                audience.stream()
                        .map(it -> new Listener(new Position(it.getAt()), it.getWeight()))
                        .toList(),
                Optional.of(catalog)
                        .filter(all -> !all.isEmpty())
                        .map(all -> all.stream()
                                .map(it -> new io.roundcast.schedulers.interests.CatalogItem(
                                        it.getId(), new Position(it.getAt())))
                                .toList()));
        Map<String, CatalogItem> byId = catalog.stream().collect(Collectors.toMap(CatalogItem::getId, it -> it));
        InterestPlan plan = settings.algorithm().solve(problem, SEED);
        List<Pick> picks = plan.picks().stream()
                .map(it -> pick(it.item().map(byId::get), it.position().coordinates(), it.reward()))
                .toList();
        if (standing.size() == picks.size() && standing.stream().allMatch(pick -> isOnOffer(pick, byId))) {
            double[] rewards = InterestEvaluator.addedRewards(
                    problem,
                    standing.stream().map(pick -> new Position(pick.getAt())).toList());
            if (plan.value() <= Arrays.stream(rewards).sum() * (1 + settings.margin())) {
                picks = IntStream.range(0, rewards.length)
                        .mapToObj(at -> pick(
                                Optional.ofNullable(standing.get(at).getItem()).map(byId::get),
                                standing.get(at).getAt(),
                                rewards[at]))
                        .toList();
            }
        }
        Double bound = plan.bound().isPresent() ? plan.bound().getAsDouble() : null;
        return new Selection(
                Plans.header(
                        plan.algorithm(),
                        picks.stream().mapToDouble(Pick::getReward).sum(),
                        bound),
                now,
                audience.size(),
                problem.totalWeight(),
                catalog.size(),
                picks);
    }

    private boolean isOnOffer(Pick pick, Map<String, CatalogItem> catalog) {
        if (pick.getItem() == null) {
            return catalog.isEmpty() && pick.getAt().size() == settings.dimensions();
        }
        CatalogItem item = catalog.get(pick.getItem());
        return item != null && item.getAt().equals(pick.getAt());
    }

    private static Pick pick(Optional<CatalogItem> item, List<Double> at, double reward) {
        return new Pick(
                item.map(CatalogItem::getId).orElse(null),
                at,
                item.map(CatalogItem::getObject).orElse(null),
                item.map(CatalogItem::getBytes).orElse(null),
                reward);
    }
}
