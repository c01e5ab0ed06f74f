package io.roundcast.perf.micro;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.traffic.Traffic;
import io.roundcast.schemas.avro.Request;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The hot paths under JMH. Each class has the benchmarks {@code ours} and {@code peer}, over the same inputs. */
public final class Micro implements Study {
    private record Pair(Class<?> benchmarks, String work, String peer, int inputs) {}

    private static final List<Pair> PAIRS = List.of(
            new Pair(LineParsing.class, "Parse a combined log line", "A regex and DateTimeFormatter", 50_000),
            new Pair(RequestDecoding.class, "Decode a request", "Avro's SpecificDatumReader", 50_000),
            new Pair(DemandCounting.class, "Add a request to demand", "A HashMap count by target", 200_000),
            new Pair(CyclePlanning.class, "Plan a cycle of 200 objects", "square-root", 20));

    @Override
    public void run(PrintWriter out, boolean quick) throws RunnerException {
        if (quick) {
            // A run that measures nothing need not have the machine to itself.
            System.setProperty("jmh.ignoreLock", "true");
        }
        Table table = new Table(out, "Work", "Ours, µs", "Peer", "Peer, µs", "Times as fast as the peer");
        for (Pair pair : PAIRS) {
            int inputs = quick ? Math.max(1, pair.inputs() / 500) : pair.inputs();
            double ours = medianMicros(pair, "ours", inputs, quick);
            double peer = medianMicros(pair, "peer", inputs, quick);
            table.row(pair.work(), ours, pair.peer(), peer, peer / ours);
        }
    }

    /** The time for one input. An invocation goes through all of them. */
    private static double medianMicros(Pair pair, String method, int inputs, boolean quick) throws RunnerException {
        TimeValue iteration = TimeValue.milliseconds(quick ? 1 : 1000);
        RunResult result = new Runner(new OptionsBuilder()
                        .include(Pattern.quote(pair.benchmarks().getName() + "." + method))
                        .param("inputs", String.valueOf(inputs))
                        .operationsPerInvocation(inputs)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .forks(quick ? 0 : 1)
                        .warmupIterations(quick ? 0 : 5)
                        .warmupTime(iteration)
                        .measurementIterations(quick ? 1 : 5)
                        .measurementTime(iteration)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        return result.getPrimaryResult().getStatistics().getPercentile(50);
    }

    /** A site's requests, a thousand a second. */
    static List<Request> requests(int count) {
        Traffic traffic = new Traffic(1, 20_000);
        Instant start = Instant.parse("2025-06-02T08:00:00Z");
        return IntStream.range(0, count)
                .mapToObj(index -> traffic.next(start.plusMillis(index)))
                .toList();
    }
}
