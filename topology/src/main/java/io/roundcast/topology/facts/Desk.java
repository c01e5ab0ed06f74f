package io.roundcast.topology.facts;

import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.TallyTable;
import io.roundcast.topology.pipeline.Plans;

/** What one pipeline works with in one area. It only reads the tallies. */
public record Desk(Area area, Shelf shelf, Plans plans, TallyTable tallies) {}
