package io.roundcast.topology.facts;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.json.AvroJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.avro.specific.SpecificRecord;

/**
 * A kind of entity, and how its facts are stored: as the JSON of an Avro record, which needs no registry, and which a
 * later schema reads with its defaults.
 *
 * @param name one word, unique within its pipeline
 */
public record FactKind<T extends SpecificRecord>(String name, Class<T> type) {
    private static final ObjectMapper JSON = new ObjectMapper();

    byte[] encode(T value) {
        return AvroJson.toJson(value).toString().getBytes(StandardCharsets.UTF_8);
    }

    public T decode(byte[] body) {
        try {
            return AvroJson.fromJson(JSON.readTree(body), type);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
