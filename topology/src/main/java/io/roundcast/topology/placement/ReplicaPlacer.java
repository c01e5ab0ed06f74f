package io.roundcast.topology.placement;

import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.replicas.OnlineScheme;
import io.roundcast.schemas.avro.GroupAccount;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.ReplicaBill;
import io.roundcast.topology.demand.GroupDemand;
import io.roundcast.topology.demand.Groups;
import io.roundcast.topology.facts.Desk;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Opens replicas as groups ask for them, and keeps the bill. All its state is in the standing placement, so a restart or a
 * review that is not published loses no request and counts none twice.
 */
final class ReplicaPlacer implements Placer {
    private final Desk desk;
    private final PlacementSettings.Replicas settings;

    ReplicaPlacer(Desk desk) {
        this.desk = desk;
        this.settings = PlacementSettings.of(desk.area()).replicas();
    }

    static List<String> algorithms() {
        return Stream.concat(Stream.of("default"), Algorithm.labels(OnlineScheme.class).stream())
                .toList();
    }

    @Override
    public Callable<Placement> prepare(Situation situation) {
        if (situation.caches().stream().noneMatch(cache -> isOrigin(cache.id()))) {
            return () -> situation.stand("the origin '" + settings.origin().orElse("")
                    + "' is not online; bring it back, or name another cache in 'placement.replicas.origin'");
        }
        Map<String, GroupDemand.Total> totals = GroupDemand.totals(desk.tallies());
        Groups groups = desk.area().demand().groups();
        OnlineScheme scheme = Algorithm.named(
                        OnlineScheme.class, situation.settings().algorithm())
                .orElse(OnlineScheme.GRP);
        return () -> new ReplicaReview(situation, scheme, new ReplicaMap(situation, groups), totals).placement();
    }

    /** Without the origin no review can move the bill's clock, so none is asked for. */
    @Override
    public boolean isDue(Placement standing, Instant now) {
        ReplicaBill bill = standing.getBill();
        return bill != null
                && standing.getCaches().stream().anyMatch(use -> isOrigin(use.getCache()))
                && (!now.isBefore(bill.getFrom().plus(settings.period()))
                        || ready(standing, now) > ready(standing, bill.getAsOf()));
    }

    @Override
    public boolean isNews(Placement standing, Placement fresh) {
        return !decisionsOf(standing).equals(decisionsOf(fresh));
    }

    private boolean isOrigin(String cache) {
        return settings.origin().filter(cache::equals).isPresent();
    }

    /** All but the running figures. */
    private static List<Object> decisionsOf(Placement placement) {
        ReplicaBill bill = placement.getBill();
        return bill == null
                ? List.of()
                : List.of(
                        placement.getHeader().getAlgorithm(),
                        bill.getFrom(),
                        ready(placement, bill.getAsOf()),
                        placement.getReplicas(),
                        placement.getRoutes(),
                        placement.getAccounts().stream()
                                .map(ReplicaPlacer::decisionsOf)
                                .toList());
    }

    private static List<Object> decisionsOf(GroupAccount account) {
        return Arrays.asList(account.getGroup(), account.getCache(), account.getViolations() > 0);
    }

    private static long ready(Placement placement, Instant time) {
        return placement.getReplicas().stream()
                .filter(site -> !site.getReadyAt().isAfter(time))
                .count();
    }
}
