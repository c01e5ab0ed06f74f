package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.ReplicaBill;
import java.time.Instant;
import java.util.List;

/** Generated viewers on three continents, two of which are out of the origin's reach. */
final class Cloud extends SideScene {
    private final Viewers viewers = new Viewers(area(), List.of("203.0.113.1", "203.0.113.65", "203.0.113.129"));

    @Override
    public String area() {
        return "cloud";
    }

    @Override
    public String settings() {
        return """
                placement:
                  planner: replicas
                  replan: 3s
                  budget: 10GB
                  replicas: {origin: dublin, size: 2GB, reach: 3, provisioning: 2s, period: 10m}
                  groups:
                    europe: {networks: [203.0.113.0/26], position: [1, 0]}
                    america: {networks: [203.0.113.64/26], position: [-7, -1]}
                    asia: {networks: [203.0.113.128/26], position: [10, -3]}
                  caches:
                    dublin: {storage: 5GB, position: [0, 0], prices: {storage: 0.1, upload: 0.05, download: 0.2}}
                    ohio: {storage: 5GB, position: [-6, -1], prices: {storage: 0.1, upload: 0.05, download: 0.1}}
                    oregon: {storage: 5GB, position: [-9, 0], prices: {storage: 0.2, upload: 0.05, download: 0.15}}
                    mumbai: {storage: 5GB, position: [8, -3], prices: {storage: 0.15, upload: 0.1, download: 0.25}}
                """;
    }

    @Override
    public void advance(Instant now, EventSender events) {
        viewers.request(now, events);
    }

    @Override
    String describe(Placement plan) {
        ReplicaBill bill = plan.getBill();
        return bill == null
                ? "no bill yet"
                : Figures.count(plan.getReplicas().size(), "replica") + " open, a bill of "
                        + Figures.amount(plan.getHeader().getValue()) + "; " + Figures.count(bill.getViolations())
                        + " of " + Figures.count(bill.getRequests(), "request") + " served from afar";
    }
}
