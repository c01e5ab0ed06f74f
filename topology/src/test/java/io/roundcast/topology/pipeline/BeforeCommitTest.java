package io.roundcast.topology.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BeforeCommitTest {
    /** Holds values on the heap, and passes them on only when a commit is near. */
    private static final class Hoarder implements Processor<String, String, String, String> {
        private final List<String> held = new ArrayList<>();

        @Override
        public void init(ProcessorContext<String, String> context) {
            KeyValueStore<String, String> store = context.getStateStore("kept");
            BeforeCommit.run(context, "hoarder", () -> {
                for (String value : held) {
                    store.put("last", value);
                    context.forward(new Record<>("", value, 0));
                }
                held.clear();
            });
        }

        @Override
        public void process(Record<String, String> record) {
            held.add(record.value());
        }
    }

    @Test
    void whatIsHeldOnTheHeapIsForwardedAndStoredWithTheCommit(@TempDir Path folder) {
        Topology topology = new Topology()
                .addSource("in", new StringDeserializer(), new StringDeserializer(), "in")
                .addProcessor(
                        "hoarder",
                        Plumbing.withStores(
                                Hoarder::new,
                                BeforeCommit.of("hoarder"),
                                Stores.keyValueStoreBuilder(
                                        Stores.inMemoryKeyValueStore("kept"), Serdes.String(), Serdes.String())),
                        "in")
                .addSink("out", "out", new StringSerializer(), new StringSerializer(), "hoarder");
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "app");
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);

        try (TopologyTestDriver driver = new TopologyTestDriver(topology, config)) {
            driver.createInputTopic("in", new StringSerializer(), new StringSerializer())
                    .pipeValueList(List.of("one", "two"));

            for (String topic : List.of("out", "app-kept-changelog")) {
                assertThat(driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer())
                                .readValuesToList())
                        .containsExactly("one", "two");
            }
        }
    }
}
