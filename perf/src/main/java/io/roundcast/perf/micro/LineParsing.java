package io.roundcast.perf.micro;

import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.UnreadableLineException;
import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.avro.Request;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** From the bytes of a combined log line to a request. */
@State(Scope.Thread)
public class LineParsing {
    private static final Pattern COMBINED = Pattern.compile(
            "(\\S+) \\S+ \\S+ \\[([^]]+)] \"(\\S+) (\\S+) [^\"]*\" (\\d{3}) (\\d+|-) \"([^\"]*)\" \"([^\"]*)\"");
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH);

    @Param("0")
    int inputs;

    private List<byte[]> lines = List.of();

    @Setup
    public void writeLines() {
        lines = Micro.requests(inputs).stream()
                .map(request -> Traffic.line(request).getBytes(StandardCharsets.UTF_8))
                .toList();
    }

    @Benchmark
    public void ours(Blackhole sink) throws UnreadableLineException {
        LogFormat format = LogFormat.forNewFile();
        for (byte[] line : lines) {
            sink.consume(Objects.requireNonNull(format.parse(line, 0, line.length)));
        }
    }

    @Benchmark
    public void peer(Blackhole sink) {
        Matcher fields = COMBINED.matcher("");
        for (byte[] line : lines) {
            if (!fields.reset(new String(line, StandardCharsets.UTF_8)).matches()) {
                throw new IllegalStateException("the regex misses a line");
            }
            sink.consume(new Request(
                    TIME.parse(fields.group(2), Instant::from),
                    "default",
                    fields.group(1),
                    fields.group(3),
                    fields.group(4),
                    Integer.parseInt(fields.group(5)),
                    fields.group(6).equals("-") ? null : Long.valueOf(fields.group(6)),
                    fields.group(7),
                    fields.group(8),
                    null));
        }
    }
}
