package io.roundcast.perf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logtopics.PartitionLines;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Records of a topic that a log shipper writes. Each is read, and read again by a reader that took over after it. */
final class EnvelopeTarget implements Target {
    private static final LogSource SOURCE = new LogSource("-", "default");
    private static final String LINE = "::1 - - [01/May/2030:12:00:00 +0000] \\\"GET / HTTP/1.1\\\" 200 5";

    @Override
    public void read(byte[] input) {
        PartitionLines first = new PartitionLines("lines/0", SOURCE, "");
        first.read(0, input);
        new PartitionLines("lines/0", SOURCE, first.note()).read(1, input);
    }

    @Override
    public List<byte[]> seeds(Path examples) {
        return Stream.of(
                        "{\"host\":{\"name\":\"a\"},\"log\":{\"offset\":1,\"file\":{\"path\":\"/b\"}},\"message\":\""
                                + LINE + "\"}",
                        "2030-05-01T12:00:00.123456789Z stdout F {\"log\":\"" + LINE + "\\n\"}",
                        """
                        {"file":"/a","message":"#Fields: date time cs-uri-stem sc-status"}
                        {"file":"/a","message":"2030-05-01 12:00:00 /b 200"}""",
                        """
                        {"source_type":"file","timestamp":"2030-05-01T12:00:00Z","host":"a",\
                        "json":{"ts":1903867200.5,"uri":"/","status":200,"size":5e2}}""")
                .map(seed -> seed.getBytes(UTF_8))
                .toList();
    }
}
