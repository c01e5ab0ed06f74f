package io.roundcast.topology;

import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.OfflineDemand;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Loads and runs once what the first plan needs. A broker's start is mostly waiting, so doing this meanwhile brings the
 * first plan after a restart seconds closer.
 */
public final class WarmUp {
    private static final int PAGES = 200;

    private WarmUp() {}

    /** Takes a second or two. The folder is that of {@link StreamsSettings}. */
    public static void run(Path folder) throws IOException {
        SharedRocksDb.loadLibrary(folder);
        StreamsConfig.configDef();
        Area area = new Area(Area.DEFAULT_NAME, DemandSettings.DEFAULTS, CarouselSettings.DEFAULTS);
        OfflineDemand demand = new OfflineDemand(area.name(), area.demand(), Instant.EPOCH);
        for (int view = 1; view < 5 * PAGES; view++) {
            for (String object : List.of("/" + 5 * PAGES / view + "/" + view % 10, "/" + view % 7 + ".css")) {
                demand.add(new Request(Instant.EPOCH, area.name(), "", "GET", object, 200, 9_000L, null, null, null));
            }
        }
        CarouselPlanner planner = new CarouselPlanner(area.carousel(), demand.demand());
        planner.review(null, area.demand().exclude());
        PlanChunks.split(planner.periodicSchedule(), PlanChunks.DEFAULT_BYTES);
    }
}
