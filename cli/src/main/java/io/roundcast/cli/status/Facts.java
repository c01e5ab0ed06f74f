package io.roundcast.cli.status;

import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.ObjectState;
import java.util.List;
import java.util.Optional;

/** What the routes may ask of the service. */
public interface Facts {
    /** The same areas, in the same order, for as long as the service runs. */
    List<Area> areas();

    /** Whether what stood at the start has been read. Until then, ask for nothing but the areas. */
    boolean isCurrent();

    AreaSnapshot snapshot(Area area);

    /** Empty while the state is being restored, and where another instance plans the area. */
    Optional<ObjectState> lookUp(Area area, String object);
}
