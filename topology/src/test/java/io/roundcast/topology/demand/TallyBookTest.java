package io.roundcast.topology.demand;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.topology.pipeline.Journal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TallyBookTest {
    private static final DemandSettings SETTINGS = Requests.settings(List.of(), Set.of(), 1000);

    private final KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                    Stores.inMemoryKeyValueStore("store"), Serdes.String(), Serdes.ByteArray())
            .withLoggingDisabled()
            .build();

    TallyBookTest() {
        store.init(new MockProcessorContext<>().getStateStoreContext(), store);
    }

    private void post(String area, Account account, List<String> names) {
        TallyMap tallies = new TallyMap(SETTINGS);
        names.forEach(name -> tallies.add(name, Tally.of(0, true, 10)));
        TallyBook book = new TallyBook(store, area, SETTINGS);
        tallies.parcels().forEach(parcel -> book.add(new Posting(area, account, parcel)));
        book.save();
    }

    private int storedBytes() {
        return Journal.read(store, "a ").stream()
                .mapToInt(parcel -> parcel.length)
                .sum();
    }

    @Test
    void talliesAddUpAndAreasStayApart() {
        for (int round = 0; round < 3; round++) {
            post("a", Account.OBJECTS, List.of("/p", "/p", "/q"));
            post("a", Account.REQUESTS, List.of(Account.DEMAND, "robot"));
            post("a.b", Account.OBJECTS, List.of("/p"));
        }

        TallyTable table = TallyTable.in(store, "a", SETTINGS);
        assertThat(table.ofObject("/p").count()).isEqualTo(6);
        assertThat(table.ofObject("/none")).isNull();
        assertThat(new Popularity(SETTINGS, table).totals())
                .isEqualTo(new Popularity.Totals(6, Map.of("robot", 3L), Instant.EPOCH));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 1900})
    void everNewNamesLeaveTheStoreSmallAndThePopularPageInPlace(int nameChars) {
        post("a", Account.OBJECTS, List.of("/popular", "/popular"));
        for (int round = 0; round < 40; round++) {
            String stem = "/" + round + "x".repeat(nameChars);
            post(
                    "a",
                    Account.OBJECTS,
                    IntStream.range(0, 300).mapToObj(name -> stem + name).toList());
            assertThat(storedBytes()).isLessThan(Math.min(3000 * (nameChars + 30), 3_300_000));
        }

        List<Demand.Page> pages = new Popularity(SETTINGS, TallyTable.in(store, "a", SETTINGS))
                .snapshot()
                .get()
                .pages();
        assertThat(pages).hasSizeBetween(400, 1000).first().isEqualTo(new Demand.Page("/popular", 2, List.of()));
    }
}
