package io.roundcast.topology;

import io.roundcast.topology.admission.AdmissionPipeline;
import io.roundcast.topology.admission.LeftoverBitrate;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPipeline;
import io.roundcast.topology.contacts.ContactPipeline;
import io.roundcast.topology.facts.FactPipelines;
import io.roundcast.topology.gather.GatherPipeline;
import io.roundcast.topology.helpers.HelperPipeline;
import io.roundcast.topology.interests.AiredPicks;
import io.roundcast.topology.interests.InterestPipeline;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.placement.PlacementPipeline;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** The list of pipelines. */
final class Pipelines {
    private Pipelines() {}

    static Topology build(Plumbing plumbing, List<Area> areas) {
        CarouselPipeline.build(plumbing, areas, List.of(new LeftoverBitrate(), new AiredPicks()));
        FactPipelines.build(
                plumbing,
                List.of(
                        new ContactPipeline(),
                        new AdmissionPipeline(),
                        new PlacementPipeline(),
                        new InterestPipeline(),
                        new HelperPipeline(),
                        new GatherPipeline()),
                areas);
        return plumbing.builder().build();
    }
}
