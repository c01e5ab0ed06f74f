package io.roundcast.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.topology.placement.Cache;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LruCachesTest {
    @Test
    void theLeastRecentlyUsedLeavesAndWhatCannotFitEvictsNothing() {
        LruCaches lru = new LruCaches();
        List<Cache> one = List.of(Cache.of("c", 20));

        List<Boolean> hits = Stream.of("a", "b", "a", "c", "huge", "a", "b")
                .map(object -> lru.request(one, object, object.equals("huge") ? 21 : 10))
                .toList();

        assertThat(hits).containsExactly(false, false, true, false, false, true, false);
    }
}
