package io.roundcast.cli.status.plans;

import io.roundcast.schemas.avro.CacheUse;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.PlanHeader;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Objects of 10 bytes, dealt in turn to caches of 1,000 whose load rises with their number. All have just been added. */
public final class SamplePlacement {
    private SamplePlacement() {}

    public static Placement of(String area, long version, int caches, int objects) {
        List<Holding> holdings = IntStream.range(0, objects)
                .mapToObj(at -> new Holding("edge-" + at % caches, "/" + at + ".html", 10L, null, null))
                .toList();
        return Placement.newBuilder()
                .setHeader(new PlanHeader(area, version, Instant.EPOCH, "default", 5.0, 6.0, 0, 1))
                .setPlanner("caching")
                .setHitRatio(0.5)
                .setAddedBytes(10L * objects)
                .setPendingBytes(0)
                .setCaches(IntStream.range(0, caches)
                        .mapToObj(at -> {
                            int held = (objects - at + caches - 1) / caches;
                            return new CacheUse("edge-" + at, 1000L, 10L * held, held, (double) at / caches);
                        })
                        .toList())
                .setHoldings(holdings)
                .setAdd(holdings)
                .setEvict(List.of())
                .setRoutes(List.of())
                .setReplicas(List.of())
                .setAccounts(List.of())
                .build();
    }
}
