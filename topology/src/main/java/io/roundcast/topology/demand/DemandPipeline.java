package io.roundcast.topology.demand;

import io.micrometer.core.instrument.Counter;
import io.roundcast.schemas.Topic;
import io.roundcast.topology.pipeline.BeforeCommit;
import io.roundcast.topology.pipeline.Plumbing;
import java.util.Map;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** From the requests topic to combined tallies. */
public final class DemandPipeline {
    private DemandPipeline() {}

    /** Parcels of {@link Posting}s, each in the partition of its areas. */
    public static KStream<String, byte[]> postings(Plumbing plumbing, Map<String, DemandSettings> areas) {
        KStream<String, byte[]> fetches = plumbing.screen(
                Topic.REQUESTS,
                Plumbing.withStores(() -> new RequestIntake(plumbing, areas), BeforeCommit.of(RequestIntake.NAME)));
        KStream<String, byte[]> postings = plumbing.deliver(fetches, "fetches")
                .process(VisitProcessor.supplier(plumbing, areas), Named.as(VisitProcessor.NAME));
        return plumbing.deliver(postings, "tallies");
    }

    static Counter handledIn(String stage, Plumbing plumbing) {
        return Counter.builder("roundcast.stage.requests")
                .description("Requests that this instance has worked on, for any area")
                .tag("stage", stage)
                .register(plumbing.meters());
    }
}
