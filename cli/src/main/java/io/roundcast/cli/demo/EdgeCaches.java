package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.CacheSpec;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Three caches in front of the news site's readers. One of them goes away for a while in each minute. */
final class EdgeCaches implements Scene<Placement> {
    private static final String FLAKY = "north";
    private static final int GOES_AT_SECOND = 16;
    private static final int RETURNS_AT_SECOND = 26;

    private @Nullable Instant start;
    private @Nullable String story;
    private boolean online = true;
    private boolean plannedOnline = true;
    private boolean introduced;
    private double lastHitRatio;

    @Override
    public Topic<Placement> topic() {
        return Topic.PLACEMENTS;
    }

    @Override
    public String settings() {
        return """
                placement:
                  replan: 2s
                  margin: 3%
                  budget: 400kB
                  groups:
                    uptown: {networks: [192.0.2.0/25]}
                    downtown: {networks: [192.0.2.128/25]}
                  caches:
                    north: {storage: 300kB, bandwidth: 45Mbps, covers: [uptown]}
                    south: {storage: 300kB, bandwidth: 45Mbps, covers: [downtown]}
                    central: {storage: 600kB, bandwidth: 20Mbps}
                """;
    }

    @Override
    public void advance(Instant now, EventSender events) {
        start = Objects.requireNonNullElse(start, now);
        int second = Duration.between(start, now).toSecondsPart();
        if (online != (second < GOES_AT_SECOND || second >= RETURNS_AT_SECOND)) {
            online = !online;
            CacheSpec cache =
                    CacheSpec.newBuilder().setId(FLAKY).setOnline(online).build();
            events.send(
                    Topic.CACHES,
                    CacheEvent.newBuilder().setTime(now).setCache(cache).build());
        }
    }

    @Override
    public List<String> see(Placement plan) {
        List<String> remarks = new ArrayList<>();
        if (!introduced && !plan.getHoldings().isEmpty() && plan.getPendingBytes() == 0) {
            introduced = true;
            remarks.add(summary(plan));
        }
        for (Holding added : plan.getAdd()) {
            String object = added.getObject();
            if (object.startsWith(NewsSite.STORY_FOLDER) && !object.equals(story)) {
                story = object;
                remarks.add("Caches: " + added.getCache() + " prefetches " + object);
            }
        }
        if (plannedOnline
                != plan.getCaches().stream().anyMatch(use -> use.getCache().equals(FLAKY))) {
            plannedOnline = !plannedOnline;
            remarks.add("Caches: " + FLAKY
                    + (plannedOnline
                            ? " is back, and is filled again"
                            : " has gone away; planned without it, the others serve " + served(plan) + " (before, "
                                    + Figures.percent(lastHitRatio) + ")"));
        }
        lastHitRatio = hitRatioOf(plan);
        return remarks;
    }

    @Override
    public String summary(Placement latest) {
        return "Caches: " + Figures.count(latest.getCaches().size()) + " hold "
                + Figures.count(latest.getHoldings().size(), "object") + ", and serve " + served(latest);
    }

    private static String served(Placement plan) {
        return Figures.percent(hitRatioOf(plan)) + " of requests";
    }

    private static double hitRatioOf(Placement plan) {
        return Objects.requireNonNullElse(plan.getHitRatio(), 0.0);
    }
}
