package io.roundcast.schemas.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;

/** A generated class's schema as its author wrote it, without the hints that Avro's compiler adds for Java. */
final class PortableSchema {
    private PortableSchema() {}

    static String textOf(Schema schema) {
        try {
            JsonNode tree = new ObjectMapper().readTree(schema.toString());
            dropHints(tree);
            // Parsing again turns {"type": "string"} back into "string".
            return new Schema.Parser().parse(tree.toString()).toString();
        } catch (JsonProcessingException fault) {
            throw new IllegalStateException("Avro printed a schema that is not JSON", fault);
        }
    }

    private static void dropHints(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove(GenericData.STRING_PROP);
        }
        node.forEach(PortableSchema::dropHints);
    }
}
