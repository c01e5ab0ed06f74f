package io.roundcast.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.cli.status.SampleSite;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.PlanHeader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanShelfTest {
    @Test
    void everyAreaGetsItsLatestPlanBackThoughMostArePacked(@TempDir Path folder) throws IOException {
        Cycle sample = new SampleSite(folder, SampleSite.SETTINGS).cycle;
        PlanShelf<Cycle> shelf = new PlanShelf<>(Cycle.class);
        Map<String, Cycle> latest = new HashMap<>();
        Random random = new Random(1);
        for (long version = 1; version <= 400; version++) {
            String area = "area-" + random.nextInt(3 * PlanShelf.AT_HAND);
            Cycle cycle = new Cycle(
                    new PlanHeader(area, version, Instant.EPOCH, "default", 0.0, null, 0, 1),
                    sample.getChannel(),
                    sample.getOutlook(),
                    sample.getObjects(),
                    sample.getPages(),
                    sample.getRuns().subList(0, 20));
            shelf.put(area, cycle);
            latest.put(area, cycle);

            String asked = "area-" + random.nextInt(3 * PlanShelf.AT_HAND);
            assertThat(shelf.get(asked)).isEqualTo(Optional.ofNullable(latest.get(asked)));
        }
    }
}
