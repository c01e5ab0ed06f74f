package io.roundcast.topology;

import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPipeline;
import io.roundcast.topology.pipeline.Plumbing;
import java.util.List;
import org.apache.kafka.streams.Topology;

/** The list of pipelines. */
final class Pipelines {
    private Pipelines() {}

    static Topology build(Plumbing plumbing, List<Area> areas) {
        CarouselPipeline.build(plumbing, areas);
        return plumbing.builder().build();
    }
}
