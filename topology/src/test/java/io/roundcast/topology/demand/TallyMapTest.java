package io.roundcast.topology.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TallyMapTest {
    private static final DemandSettings SETTINGS = Requests.settings(List.of(), Set.of(), 5_000);

    @Test
    void itSumsAsAPlainMapDoesAlsoThroughParcelsAndCopies() {
        Random random = new Random(3);
        TallyMap map = new TallyMap(SETTINGS);
        Map<String, Tally> plain = new HashMap<>();
        for (int request = 0; request < 20_000; request++) {
            String name = "é/".repeat(random.nextInt(12)) + (random.nextInt(50) == 0 ? "" : random.nextInt(300));
            Tally tally = Tally.of(random.nextInt(9_000_000), random.nextBoolean(), random.nextInt(3));
            map.add(name, tally);
            plain.merge(name, tally, (known, more) -> known.plus(more, SETTINGS.halfLife()));
        }
        TallyMap copy = map.copy();
        map.add("later", Tally.of(0, true, 0));

        assertThat(TallyMap.of(copy.parcels(), SETTINGS).byName()).isEqualTo(plain);
        plain.forEach((name, tally) -> assertThat(map.get(name)).isEqualTo(tally));
        assertThat(copy.get("later")).isNull();
    }

    @Test
    void evictionKeepsTheHeaviestAndOfEqualsTheLater() {
        TallyMap map = new TallyMap(Requests.settings(List.of(), Set.of(), 5));
        for (String name : List.of("a", "b", "c", "d", "e", "f", "b")) {
            map.add(name, Tally.of(0, true, 0));
        }

        map.evictIfFull();
        map.add("a", Tally.of(0, true, 0));

        assertThat(map.byName()).containsOnlyKeys("a", "b", "d", "e", "f");
        assertThat(map.get("a").count()).isEqualTo(1);
        assertThat(map.get("b").count()).isEqualTo(2);
    }
}
