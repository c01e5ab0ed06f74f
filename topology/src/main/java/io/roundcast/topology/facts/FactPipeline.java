package io.roundcast.topology.facts;

import java.util.List;
import java.util.Optional;

/** A pipeline that plans from facts. */
public interface FactPipeline {
    /** One word. It is part of stored keys, and the label of its metrics. */
    String name();

    List<Source<?>> sources();

    /** Reads an area's state from the desk. Empty where the area has this pipeline turned off. */
    Optional<Planning> open(Desk desk);
}
