package io.roundcast.topology.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.CacheUse;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Bench;
import io.roundcast.topology.pipeline.Rejection;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementPipelineTest {
    private final Bench bench = new Bench(new PlacementPipeline(), area());

    private static Area area() {
        PlacementSettings it = PlacementSettings.DEFAULTS;
        return Bench.AREA.with(new PlacementSettings(
                it.planner(),
                it.algorithm(),
                it.replan(),
                it.margin(),
                it.budgetBytes(),
                Map.of("north", Cache.of("north", 1000)),
                Map.of(),
                it.coded(),
                it.staging(),
                it.replicas()));
    }

    private static CacheEvent event(long time, String fields) throws IOException {
        return Bench.parse(CacheEvent.class, "{'time':" + time + "," + fields + "}");
    }

    private List<CacheUse> caches() {
        return bench.standing(Topic.PLACEMENTS).orElseThrow().getCaches();
    }

    @Test
    void anAreaWithNoCacheIsSilentUntilAnEventAddsOne() throws Exception {
        bench.restart(Bench.AREA);
        bench.request(0, "c", "/p", 10, 5);
        bench.reviewAt(1);
        assertThat(bench.standing(Topic.PLACEMENTS)).isEmpty();

        bench.send(event(1, "'cache':{'id':'van','storageBytes':50}"));
        bench.reviewAt(2);
        assertThat(caches()).extracting(CacheUse::getUsedBytes).containsExactly(10L);
    }

    @Test
    void aConfiguredCacheStaysAwayForGoodAndComesBackWithItsSettings() throws Exception {
        bench.request(0, "c", "/p", 10, 5);
        bench.send(
                event(2, "'cache':{'id':'north','online':false}"), event(1, "'cache':{'id':'north','storageBytes':5}"));
        bench.reviewAt(200_000);
        bench.restart();
        bench.reviewAt(200_001);
        assertThat(bench.standing(Topic.PLACEMENTS).map(Placement::getCaches).orElse(List.of()))
                .isEmpty();

        bench.send(event(3, "'cache':{'id':'north'}"));
        bench.reviewAt(200_002);
        assertThat(caches()).extracting(CacheUse::getStorageBytes).containsExactly(1000L);
    }

    @Test
    void anEventTooLargeForOneInternalRecordIsRejected() throws IOException {
        CacheEvent event = event(1, "'cache':{'id':'north'}");
        event.getCache().setCovers(Collections.nCopies(150_000, "other"));

        assertThatThrownBy(() -> bench.send(event))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining("send a smaller one");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'cache':{'id':'nroth'} | cache 'nroth': it is not configured",
                "'cache':{'id':'../x','storageBytes':1} | cache.id",
                "'cache':{'id':'north','covers':['moon']} | there is no group 'moon'",
                "'cache':{'id':'north','storageBytes':-1} | cache 'north': storageBytes",
                "'cache':{'id':'north','position':{'x':'NaN','y':0}} | cache 'north': position",
                "'endMission':'m' | set its 'placement.planner' to staging"
            })
    void aBadEventIsRejectedByItsEntity(String fields, String message) {
        assertThatThrownBy(() -> bench.send(event(1, fields)))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining(message);
    }
}
