package io.roundcast.topology.demand;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Request;
import io.roundcast.topology.pipeline.Intake;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Rejection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** From the requests topic to combined tallies, each in the partition of its area. */
public final class DemandPipeline {
    private DemandPipeline() {}

    public static KStream<String, Tally> tallies(Plumbing plumbing, Map<String, DemandSettings> areas) {
        KStream<String, Fetch> fetches = plumbing.intake(Topic.REQUESTS, () -> sorting(areas));
        KStream<String, Tally> combined = plumbing.byKey(fetches, "fetches", Fetch.CODEC)
                .process(VisitProcessor.supplier(areas), Named.as("page-views"));
        return plumbing.byArea(combined, "tallies", Tally.CODEC, TallyKeys::areaOf);
    }

    private static Intake.Step<Request, Fetch> sorting(Map<String, DemandSettings> areas) {
        Map<String, RequestSorter> sorters = new HashMap<>();
        return (request, nowMillis) -> {
            DemandSettings settings = Rejection.requireArea(areas, request.getArea());
            Rejection.requireNotFutureDated(request.getTime(), nowMillis);
            RequestSorter sorter =
                    sorters.computeIfAbsent(request.getArea(), area -> new RequestSorter(area, settings));
            return KeyValue.pair(sorter.visitorOf(request), sorter.sort(request));
        };
    }
}
