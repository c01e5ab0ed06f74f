package io.roundcast.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/**
 * Behaves as Confluent's SpecificAvroSerde where Roundcast depends on it. It caches the registry's answers, and reads into
 * the class of {@code specific.avro.value.type}, or else that of the writer's full name.
 */
public final class ConfluentLikeSerde implements Serde<SpecificRecordBase> {
    private final Map<String, JsonNode> answers = new HashMap<>();
    private Map<String, ?> config = Map.of();

    @Override
    public void configure(Map<String, ?> config, boolean isKey) {
        this.config = config;
    }

    @Override
    public Serializer<SpecificRecordBase> serializer() {
        return (topic, record) -> {
            try {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                bytes.write(Frame.prefix(
                        ask("/subjects/" + topic + "-value/versions").path("id").asInt()));
                new SpecificDatumWriter<>(record.getSchema(), record.getSpecificData())
                        .write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
                return bytes.toByteArray();
            } catch (IOException fault) {
                throw new SerializationException(fault);
            }
        };
    }

    @Override
    public Deserializer<SpecificRecordBase> deserializer() {
        return (topic, value) -> {
            try {
                JsonNode entry = ask("/schemas/ids/" + ByteBuffer.wrap(value).getInt(1));
                return read(new Schema.Parser().parse(entry.path("schema").asText()), value);
            } catch (IOException | SerializationException fault) {
                throw new SerializationException("Error deserializing Avro message", fault);
            }
        };
    }

    private SpecificRecordBase read(Schema written, byte[] value) throws IOException {
        Object named = config.get("specific.avro.value.type");
        Class<?> type;
        try {
            type = Class.forName(named == null ? written.getFullName() : named.toString());
        } catch (ClassNotFoundException absent) {
            throw new SerializationException(
                    "Could not find class " + written.getFullName() + " specified in writer's");
        }
        SpecificData model = SpecificData.getForClass(type);
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null);
        SpecificRecordBase record =
                new SpecificDatumReader<SpecificRecordBase>(written, model.getSchema(type), model).read(null, decoder);
        if ("true".equals(config.get("avro.fail.on.trailing.data")) && !decoder.isEnd()) {
            throw new SerializationException("bytes are left over");
        }
        return record;
    }

    /** Reports a refusal as older releases do, with the status only in the message. */
    private JsonNode ask(String path) throws IOException {
        JsonNode answer = answers.get(path);
        if (answer == null) {
            HttpURLConnection call = (HttpURLConnection)
                    URI.create(config.get("schema.registry.url") + path).toURL().openConnection();
            if (call.getResponseCode() != 200) {
                throw new InvalidConfigurationException("Refused; error code: " + call.getResponseCode());
            }
            answer = new ObjectMapper().readTree(call.getInputStream());
            answers.put(path, answer);
        }
        return answer;
    }
}
