package io.roundcast.topology.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
    private static final Codec<Map.Entry<Integer, String>> CODEC = new Codec<>(
            (entry, out) -> {
                out.writeInt(entry.getKey());
                out.writeString(entry.getValue());
            },
            in -> Map.entry(in.readInt(), in.readString()));

    private final KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                    Stores.inMemoryKeyValueStore("store"), Serdes.String(), Serdes.ByteArray())
            .withLoggingDisabled()
            .build();

    private static Map<Integer, String> latest(List<byte[]> parcels) {
        Map<Integer, String> latest = new TreeMap<>();
        parcels.forEach(parcel -> CODEC.unpack(parcel, entry -> latest.put(entry.getKey(), entry.getValue())));
        return latest;
    }

    private Journal open() {
        return new Journal(
                store,
                "j ",
                parcels -> Parcels.pack(CODEC, latest(parcels.get()).entrySet()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30, 3000})
    void itKeepsEveryChangeInOrderInFewKeysAndThriceItsSizeAcrossRestarts(int mostAtOnce) {
        store.init(new MockProcessorContext<>().getStateStoreContext(), store);
        store.put("k other", new byte[] {9});
        Random random = new Random(mostAtOnce);
        Map<Integer, String> expected = new TreeMap<>();
        IntStream.range(0, 5_000).forEach(key -> expected.put(key, "0".repeat(60)));
        Journal journal = open();
        journal.append(Parcels.pack(CODEC, expected.entrySet()));

        for (int round = 0; round < 30_000 / mostAtOnce + 100; round++) {
            List<Map.Entry<Integer, String>> changes = new ArrayList<>();
            for (int left = 1 + random.nextInt(mostAtOnce); left > 0; left--) {
                changes.add(Map.entry(random.nextInt(5_000), "x".repeat(53) + (1_000_000 + round)));
            }
            changes.forEach(change -> expected.put(change.getKey(), change.getValue()));
            journal = random.nextInt(200) == 0 ? open() : journal;
            journal.append(Parcels.pack(CODEC, changes));
            assertThat(store.approximateNumEntries()).isLessThan(240);
        }

        List<byte[]> parcels = Journal.read(store, "j ");
        assertThat(latest(parcels)).isEqualTo(expected);
        assertThat(parcels.stream().mapToInt(parcel -> parcel.length).sum()).isLessThan(3 * 5_000 * 64);
        assertThat(parcels).allMatch(parcel -> parcel.length < Parcels.FULL_BYTES + 4096);
        assertThat(store.get("k other")).containsExactly(9);
    }
}
