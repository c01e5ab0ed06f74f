package io.roundcast.topology.carousel;

import io.roundcast.schemas.Topic;
import io.roundcast.topology.pipeline.Plans;

/** How another pipeline's plans change what an area's carousel is planned for. */
public interface Steering {
    /** The settings are derived again whenever a plan is published here. */
    Topic<?> topic();

    boolean appliesTo(Area area);

    CarouselSettings steer(Area area, CarouselSettings settings, Plans plans);
}
