package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.topology.demand.Demand;
import java.util.List;

/**
 * What goes on air.
 *
 * @param problem the objects and bundles to schedule
 * @param pages the page of each bundle, the most viewed first
 * @param coverage their share of all page views
 */
public record Lineup(BroadcastProblem problem, List<Demand.Page> pages, double coverage) {}
