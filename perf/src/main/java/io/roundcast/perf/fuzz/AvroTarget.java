package io.roundcast.perf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.schemas.registry.RegistrySerdes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * The framing and decoding of values, with a registry of its own on loopback. The input's first byte picks the topic, and
 * its second says how many of the next bytes are a header that names the schema.
 */
final class AvroTarget implements Target {
    /** A producer's own, with the parts that take no bytes or nest without end. */
    private static final String FOREIGN = """
            {"type": "record", "name": "Request", "fields": [{"name": "time", "type": "long"},
             {"name": "gaps", "type": {"type": "array", "items": {"type": "array", "items": "null"}}},
             {"name": "tags", "type": {"type": "map", "values": ["bytes", "Request"]}}]}""";

    private final List<Topic<?>> topics = List.copyOf(Topic.all());
    private final HttpServer registry;
    private final RegistrySerdes serdes;

    AvroTarget() {
        try {
            registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        registry.createContext("/", this::serve);
        registry.start();
        serdes = new RegistrySerdes(Map.of("schema.registry.url", "http://127.0.0.1:" + port()));
    }

    @Override
    public void read(byte[] input) {
        if (input.length < 2) {
            return;
        }
        int pick = Math.floorMod(input[0], topics.size() + 1);
        int valueStart = Math.min(input.length, 2 + Math.max(0, input[1]));
        byte[] header = Arrays.copyOfRange(input, 2, valueStart);
        byte[] value = Arrays.copyOfRange(input, valueStart, input.length);
        RecordHeaders headers = new RecordHeaders();
        if (header.length > 0) {
            headers.add("__value_schema_id", header);
        }
        nameSchema(header.length > 0 ? header : value, header.length > 0 ? header.length : 5, pick);
        Topic<?> topic = pick < topics.size() ? topics.get(pick) : Topic.REQUESTS;
        try {
            AvroJson.toJson(serdes.of(topic.type()).deserializer().deserialize("t", headers, value));
        } catch (SerializationException declared) {
            return;
        }
    }

    @Override
    public List<byte[]> seeds(Path examples) {
        return IntStream.rangeClosed(0, topics.size())
                .mapToObj(pick -> Arrays.copyOf(new byte[] {(byte) pick, (byte) (pick % 2 * 5)}, 40))
                .toList();
    }

    @Override
    public boolean listensOn(int port) {
        return port == port();
    }

    @Override
    public void close() {
        registry.stop(0);
    }

    private int port() {
        return registry.getAddress().getPort();
    }

    /** Each new id would cost a call to the registry, so all but the id's first byte is set. */
    private static void nameSchema(byte[] id, int bytes, int pick) {
        if (bytes > 1 && id.length >= bytes) {
            Arrays.fill(id, 1, bytes, (byte) 0);
            id[bytes - 1] = (byte) pick;
        }
    }

    private void serve(HttpExchange call) throws IOException {
        String id = call.getRequestURI().getPath().replaceFirst(".*[/-]", "");
        int pick = Integer.parseInt(id, id.length() > 2 ? 16 : 10);
        String schema = pick < topics.size() ? schemaOf(topics.get(pick)).toString() : FOREIGN;
        byte[] body = JsonNodeFactory.instance
                .objectNode()
                .put("schema", schema)
                .toString()
                .getBytes(UTF_8);
        try (call) {
            call.sendResponseHeaders(200, body.length);
            call.getResponseBody().write(body);
        }
    }

    private static Schema schemaOf(Topic<?> topic) {
        return SpecificData.getForClass(topic.type()).getSchema(topic.type());
    }
}
