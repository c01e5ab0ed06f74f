package io.roundcast.topology.placement;

import io.roundcast.schedulers.replicas.Cloud;
import io.roundcast.schedulers.replicas.Deployment;
import io.roundcast.schedulers.replicas.Layout;
import io.roundcast.schedulers.replicas.OnlineScheme;
import io.roundcast.schedulers.replicas.ReplicaProblem;
import io.roundcast.schedulers.replicas.Site;
import io.roundcast.schedulers.replicas.User;
import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.GroupAccount;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.ReplicaBill;
import io.roundcast.schemas.avro.ReplicaSite;
import io.roundcast.topology.demand.GroupDemand;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One review: from the standing placement and the groups' totals to the next placement. */
final class ReplicaReview {
    private static final String EVERYTHING = "*";
    private static final int MOST_NAMED = 5;

    private final Situation situation;
    private final PlacementSettings.Replicas settings;
    private final OnlineScheme scheme;
    private final ReplicaMap map;
    private final Cloud cloud;
    private final ReplicaLedger ledger;
    private final Map<String, Long> freshBytes;
    /** The standing replicas that stay, each with the time from which it serves, in order of opening. */
    private final Map<String, Long> kept = new LinkedHashMap<>();

    ReplicaReview(Situation situation, OnlineScheme scheme, ReplicaMap map, Map<String, GroupDemand.Total> totals) {
        this.situation = situation;
        this.settings = situation.settings().replicas();
        this.scheme = scheme;
        this.map = map;
        this.cloud = map.cloud();
        this.ledger = new ReplicaLedger(map, situation.standing(), situation.now());
        this.freshBytes = ledger.enter(totals);
        Set<Holding> held = Set.copyOf(situation.surviving());
        for (ReplicaSite site : situation.standing().getReplicas()) {
            if (held.contains(holding(site.getCache()))
                    && !site.getCache().equals(cloud.origin().id())) {
                kept.put(site.getCache(), site.getReadyAt().toEpochMilli());
            }
        }
    }

    Placement placement() {
        boolean newPeriod = ledger.hasEnded(settings.period());
        Layout preallocated = newPeriod ? turnPeriod() : scheme.preallocate(problemOf(firstVolumes()));
        Deployment wanted = keptOnly();
        preallocated.parents().keySet().forEach(site -> wanted.open(cloud.site(site), readyAtMillis()));
        assignGroups(wanted, newPeriod ? Map.of() : freshBytes);

        Deployment open = withinBudget(wanted);
        // An assignment is what carries a site that the budget has put off into the next review.
        for (GroupAccount account : ledger.accounts()) {
            String site = preallocated.assignment().get(account.getGroup());
            if (site != null && !open.isOpen(cloud.site(site))) {
                account.setCache(site);
            }
        }
        open.replicas().stream()
                .filter(replica -> newPeriod || !kept.containsKey(replica.site().id()))
                .forEach(ledger::charge);
        return draft(open);
    }

    /** Closes the bill, and the sites that the period's volumes do not call for. */
    private Layout turnPeriod() {
        Map<String, Long> volumes = new TreeMap<>();
        for (GroupAccount account : ledger.accounts()) {
            if (hasAsked(account)) {
                volumes.put(account.getGroup(), account.getPeriodBytes());
            }
        }
        ledger.turn(settings.period());
        Layout chosen = scheme.preallocate(problemOf(volumes));
        Map<String, Long> readyAt = new HashMap<>(kept);
        kept.clear();
        // They all hold the content, so the one with the lowest download price can feed the others.
        chosen.parents().keySet().stream()
                .sorted(Comparator.comparingDouble(site -> cloud.site(site).download()))
                .forEach(site -> kept.compute(site, (id, none) -> readyAt.get(id)));
        return chosen;
    }

    /** The demand to preallocate for within a period: that of the groups without a site, while no replica is open or due. */
    private Map<String, Long> firstVolumes() {
        Map<String, Long> volumes = new TreeMap<>();
        for (GroupAccount account : ledger.accounts()) {
            if (isSettled(account) && !cloud.origin().id().equals(account.getCache())) {
                return Map.of();
            }
            if (!isSettled(account) && hasAsked(account)) {
                volumes.put(
                        account.getGroup(),
                        Math.max(account.getPeriodBytes(), freshBytes.getOrDefault(account.getGroup(), 0L)));
            }
        }
        return kept.isEmpty() ? volumes : Map.of();
    }

    private boolean hasAsked(GroupAccount account) {
        return account.getCache() != null || freshBytes.containsKey(account.getGroup());
    }

    private ReplicaProblem problemOf(Map<String, Long> volumes) {
        return new ReplicaProblem(
                cloud,
                volumes.entrySet().stream()
                        .flatMap(volume -> map.user(volume.getKey(), volume.getValue()).stream())
                        .toList());
    }

    /** Assigns the groups that have their first requests, and those whose site has gone or no longer reaches them. */
    private void assignGroups(Deployment wanted, Map<String, Long> asking) {
        List<GroupAccount> accounts = ledger.accounts();
        accounts.stream()
                .filter(this::isSettled)
                .map(account -> cloud.site(Objects.requireNonNull(account.getCache())))
                .forEach(site -> wanted.open(site, readyAtMillis()));
        Set<String> groups = map.groups();
        for (GroupAccount account : accounts) {
            String group = account.getGroup();
            if (!groups.contains(group)) {
                account.setCache(null);
            } else if (!isSettled(account) && (account.getCache() != null || asking.containsKey(group))) {
                account.setCache(map.user(group, account.getPeriodBytes())
                        .map(user -> scheme.assign(wanted, user, user.gb(), readyAtMillis()))
                        .orElse(cloud.origin())
                        .id());
            }
        }
    }

    private boolean isSettled(GroupAccount account) {
        return account.getCache() != null && map.reaches(account.getCache(), account.getGroup());
    }

    private Deployment keptOnly() {
        Deployment deployment = new Deployment(cloud);
        kept.forEach((site, readyAtMillis) -> deployment.open(cloud.site(site), readyAtMillis));
        return deployment;
    }

    private Deployment withinBudget(Deployment wanted) {
        Deployment open = keptOnly();
        wanted.replicas().stream()
                .skip(kept.size())
                .limit(situation.settings().budgetBytes() / Math.max(1, settings.bytes()))
                .forEach(replica -> open.open(replica.site(), replica.readyAtMillis()));
        return open;
    }

    private Placement draft(Deployment open) {
        List<ReplicaSite> sites = open.replicas().stream()
                .map(replica -> new ReplicaSite(
                        replica.site().id(), replica.parent().id(), Instant.ofEpochMilli(replica.readyAtMillis())))
                .toList();
        Placement draft = situation.draft(
                scheme.label(),
                ledger.total(),
                null,
                sites.stream().map(site -> holding(site.getCache())).toList());
        Map<String, Site> assigned = ledger.accounts().stream()
                .filter(account -> account.getCache() != null)
                .collect(Collectors.toMap(GroupAccount::getGroup, account -> cloud.site(account.getCache())));
        long waiting = assigned.values().stream()
                .filter(site -> !open.isOpen(site))
                .distinct()
                .count();
        ReplicaBill bill = ledger.bill();
        draft.setReplicas(sites);
        draft.setPendingBytes(waiting * settings.bytes());
        draft.setRoutes(map.groups().stream()
                .map(group -> route(open, group, assigned.get(group)))
                .toList());
        draft.setBill(bill);
        draft.setAccounts(ledger.accounts());
        draft.setHitRatio(bill.getRequests() == 0 ? null : 1 - (double) bill.getViolations() / bill.getRequests());
        draft.setProblem(unreached(assigned.keySet()));
        return draft;
    }

    /** A group without a site has a route too, so that its first requests find what has been preallocated. */
    private CacheRoute route(Deployment open, String group, @Nullable Site assigned) {
        long nowMillis = situation.now().toEpochMilli();
        Optional<User> user = map.user(group, 0);
        Site server = assigned == null
                ? user.flatMap(it -> open.cheapestReady(it, nowMillis)).orElse(cloud.origin())
                : open.serverFor(assigned, nowMillis);
        return new CacheRoute(group, EVERYTHING, server.id(), 1.0);
    }

    private @Nullable String unreached(Set<String> asking) {
        List<String> groups = asking.stream()
                .filter(group -> map.user(group, 0).isEmpty())
                .sorted()
                .map(group -> "'" + group + "'")
                .toList();
        if (groups.isEmpty()) {
            return null;
        }
        return "no site reaches the group" + (groups.size() > 1 ? "s " : " ")
                + String.join(", ", groups.subList(0, Math.min(MOST_NAMED, groups.size())))
                + (groups.size() > MOST_NAMED ? " and " + (groups.size() - MOST_NAMED) + " more" : "")
                + ", so the origin serves from out of reach; add a cache in reach that can hold a replica, or widen "
                + (settings.reach().isPresent() ? "'placement.replicas.reach'" : "a cache's 'covers'");
    }

    private long readyAtMillis() {
        return situation.now().plus(settings.provisioning()).toEpochMilli();
    }

    private Holding holding(String site) {
        return new Holding(site, EVERYTHING, settings.bytes(), null, null);
    }
}
