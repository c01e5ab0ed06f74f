package io.roundcast.topology.placement;

import io.roundcast.schedulers.replicas.Cloud;
import io.roundcast.schedulers.replicas.Deployment;
import io.roundcast.schedulers.replicas.Site;
import io.roundcast.schemas.avro.CacheRoute;
import io.roundcast.schemas.avro.GroupAccount;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.ReplicaBill;
import io.roundcast.topology.demand.GroupDemand;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The bill and the groups' accounts, as copies of the standing ones that a review brings up to date. */
final class ReplicaLedger {
    private final ReplicaMap map;
    private final Placement standing;
    private final Map<String, GroupAccount> accounts = new TreeMap<>();
    private ReplicaBill bill;

    ReplicaLedger(ReplicaMap map, Placement standing, Instant now) {
        this.map = map;
        this.standing = standing;
        ReplicaBill old = standing.getBill();
        bill = old == null
                ? blank(now, now)
                : ReplicaBill.newBuilder(old).setAsOf(now).build();
        for (GroupAccount account : standing.getAccounts()) {
            accounts.put(account.getGroup(), GroupAccount.newBuilder(account).build());
        }
    }

    /**
     * Enters the requests that the accounts do not have yet. They were served as the standing routes say, since those are
     * all that a redirector has had. Requests from the time of another planner are history, and cost nothing.
     *
     * @return the new bytes of each group that has new requests
     */
    Map<String, Long> enter(Map<String, GroupDemand.Total> totals) {
        boolean billed = standing.getBill() != null || standing.getPlanner().isEmpty();
        Map<String, Site> servers = standing.getRoutes().stream()
                .filter(route -> map.cloud().has(route.getCache()))
                .collect(Collectors.toMap(
                        CacheRoute::getGroup, route -> map.cloud().site(route.getCache()), (first, later) -> first));
        Map<String, Long> fresh = new TreeMap<>();
        totals.forEach((group, total) -> {
            GroupAccount account =
                    accounts.computeIfAbsent(group, unused -> new GroupAccount(group, null, 0L, 0L, 0L, 0L));
            long requests = total.requests() - account.getRequests();
            long bytes = Math.max(0, total.bytes() - account.getBytes());
            account.setRequests(total.requests());
            account.setBytes(total.bytes());
            if (requests > 0) {
                fresh.put(group, bytes);
                if (billed) {
                    deliver(account, servers.getOrDefault(group, map.cloud().origin()), requests, bytes);
                }
            }
        });
        return fresh;
    }

    private void deliver(GroupAccount account, Site server, long requests, long bytes) {
        long violations = map.reaches(server.id(), account.getGroup()) ? 0 : requests;
        account.setPeriodBytes(account.getPeriodBytes() + bytes);
        account.setViolations(account.getViolations() + violations);
        bill.setRequests(bill.getRequests() + requests);
        bill.setViolations(bill.getViolations() + violations);
        bill.setDelivery(bill.getDelivery() + ReplicaMap.gb(bytes) * server.download());
    }

    /** A replica is paid for the whole period, however late it opens and however soon it goes. */
    void charge(Deployment.Replica replica) {
        Cloud cloud = map.cloud();
        bill.setStorage(bill.getStorage() + cloud.storageCost(replica.site()));
        bill.setUpdates(bill.getUpdates() + cloud.updateCost(replica.site(), replica.parent()));
    }

    boolean hasEnded(Duration period) {
        return !bill.getAsOf().isBefore(bill.getFrom().plus(period));
    }

    /** Starts the period that holds the present, with no group assigned. */
    void turn(Duration period) {
        double last = total();
        long passed = Duration.between(bill.getFrom(), bill.getAsOf()).dividedBy(period);
        bill = blank(bill.getFrom().plus(period.multipliedBy(passed)), bill.getAsOf());
        bill.setLastPeriod(last);
        accounts.replaceAll(
                (group, account) -> new GroupAccount(group, null, account.getRequests(), account.getBytes(), 0L, 0L));
    }

    double total() {
        return bill.getStorage() + bill.getUpdates() + bill.getDelivery();
    }

    ReplicaBill bill() {
        return bill;
    }

    /** In order of group. The caller sets their sites. */
    List<GroupAccount> accounts() {
        return List.copyOf(accounts.values());
    }

    private static ReplicaBill blank(Instant from, Instant now) {
        return new ReplicaBill(from, now, 0.0, 0.0, 0.0, 0L, 0L, null);
    }
}
