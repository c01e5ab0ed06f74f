package io.roundcast.schemas.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/**
 * Converts between records and plain JSON. Unlike Avro's own JSON encoding, unions have no wrapper, timestamps are
 * ISO-8601 and bytes are base64.
 */
public final class AvroJson {
    private AvroJson() {}

    public static ObjectNode toJson(IndexedRecord record) {
        return JsonWriting.record(record);
    }

    /**
     * Reads a record. Defaults fill missing fields, and a timestamp may also be milliseconds since 1970.
     *
     * @throws io.roundcast.schemas.BadInputException naming a field that is missing, unknown or of the wrong type
     */
    public static <T extends SpecificRecord> T fromJson(JsonNode json, Class<T> type) {
        SpecificData model = SpecificData.getForClass(type);
        return type.cast(new JsonReading(model).record(json, model.getSchema(type), ""));
    }
}
