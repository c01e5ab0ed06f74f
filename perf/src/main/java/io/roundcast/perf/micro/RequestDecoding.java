package io.roundcast.perf.micro;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.registry.RegistrySerdes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** From a value in Confluent's framing to a request. The peer skips the frame, and knows the schema beforehand. */
@State(Scope.Thread)
public class RequestDecoding {
    private static final String TOPIC = "requests";
    private static final int FRAME_BYTES = 5;

    @Param("0")
    int inputs;

    private List<byte[]> values = List.of();
    private @Nullable Serde<Request> serde;
    private final SpecificDatumReader<Request> reader = new SpecificDatumReader<>(Request.class);

    /** The serde asks a registry once in each direction, so one answer that suits both calls is all it needs. */
    @Setup
    public void writeValues() throws IOException {
        byte[] answer = new ObjectMapper()
                .writeValueAsBytes(
                        Map.of("id", 1, "schema", Request.getClassSchema().toString()));
        HttpServer registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        registry.createContext("/", exchange -> {
            try (exchange) {
                exchange.getRequestBody().readAllBytes();
                exchange.sendResponseHeaders(200, answer.length);
                exchange.getResponseBody().write(answer);
            }
        });
        registry.start();
        try {
            String url = "http://localhost:" + registry.getAddress().getPort();
            Serde<Request> requests = new RegistrySerdes(Map.of("schema.registry.url", url)).of(Request.class);
            values = Micro.requests(inputs).stream()
                    .map(request -> requests.serializer().serialize(TOPIC, request))
                    .toList();
            requests.deserializer().deserialize(TOPIC, values.get(0));
            serde = requests;
        } finally {
            registry.stop(0);
        }
    }

    @Benchmark
    public void ours(Blackhole sink) {
        Deserializer<Request> deserializer = Objects.requireNonNull(serde).deserializer();
        for (byte[] value : values) {
            sink.consume(deserializer.deserialize(TOPIC, value));
        }
    }

    @Benchmark
    public void peer(Blackhole sink) throws IOException {
        BinaryDecoder decoder = null;
        for (byte[] value : values) {
            decoder = DecoderFactory.get().binaryDecoder(value, FRAME_BYTES, value.length - FRAME_BYTES, decoder);
            sink.consume(reader.read(null, decoder));
        }
    }
}
