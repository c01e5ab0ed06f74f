package io.roundcast.perf.micro;

import io.roundcast.perf.broadcast.Family;
import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The cycle of a small area, with its bound and its value. */
@State(Scope.Thread)
public class CyclePlanning {
    @Param("0")
    int inputs;

    private List<BroadcastProblem> sites = List.of();

    @Setup
    public void drawSites() {
        sites = IntStream.range(0, inputs)
                .mapToObj(seed -> Family.SITE.draw(200, seed))
                .toList();
    }

    @Benchmark
    public void ours(Blackhole sink) {
        sites.forEach(site -> sink.consume(BroadcastAlgorithm.DEFAULT.solve(site, 1)));
    }

    @Benchmark
    public void peer(Blackhole sink) {
        sites.forEach(site -> sink.consume(BroadcastAlgorithm.SQUARE_ROOT.solve(site, 1)));
    }
}
