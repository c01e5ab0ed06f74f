package io.roundcast.cli.status;

import io.roundcast.cli.http.Reply;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Outlook;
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

    /** It may have to unpack the area's plans, so what goes through all areas asks for less. */
    AreaSnapshot snapshot(Area area);

    AreaStatus status(Area area);

    /** As the last review found it; between a restart and the first review, as the plan itself states it. */
    Optional<Outlook> outlook(Area area);

    /** Empty while the state is being restored, and where another instance plans the area. */
    Optional<ObjectState> lookUp(Area area, String object);

    /** The answer of the instance that plans the area. Empty if that is this one, or if it is away. */
    Optional<Reply> askOwner(Area area, String path);
}
