package io.roundcast.topology;

import io.roundcast.schemas.RegistryUnavailableException;
import io.roundcast.schemas.ValueSerdes;
import io.roundcast.topology.pipeline.Codec;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/** Avro with no registry, for a topology under test. It can be told to act as if the registry were away. */
final class BareSerdes implements ValueSerdes {
    final AtomicInteger callsThatFail = new AtomicInteger();

    @Override
    public <T extends SpecificRecord> Serde<T> of(Class<T> type) {
        SpecificDatumWriter<T> writer = new SpecificDatumWriter<>(type);
        SpecificDatumReader<T> reader = new SpecificDatumReader<>(type);
        Codec<T> codec = new Codec<>(writer::write, in -> reader.read(null, in));
        return Serdes.serdeFrom(codec.serializer(), (topic, bytes) -> {
            if (callsThatFail.getAndDecrement() > 0) {
                throw new RegistryUnavailableException("away", null);
            }
            return codec.deserializer().deserialize(topic, bytes);
        });
    }
}
