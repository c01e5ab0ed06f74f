package io.roundcast.perf.micro;

import io.roundcast.schemas.avro.Request;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.OfflineDemand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Requests into page views, sizes and popularity, from an empty state. The peer is a floor: it only counts targets. */
@State(Scope.Thread)
public class DemandCounting {
    @Param("0")
    int inputs;

    private List<Request> requests = List.of();

    @Setup
    public void drawRequests() {
        requests = Micro.requests(inputs);
    }

    @Benchmark
    public OfflineDemand ours() {
        OfflineDemand demand = new OfflineDemand(
                "default", DemandSettings.DEFAULTS, requests.get(inputs - 1).getTime());
        requests.forEach(demand::add);
        return demand;
    }

    @Benchmark
    public Map<String, Long> peer() {
        Map<String, Long> counts = new HashMap<>();
        requests.forEach(request -> counts.merge(request.getTarget(), 1L, Long::sum));
        return counts;
    }
}
