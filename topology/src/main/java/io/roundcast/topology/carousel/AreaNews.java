package io.roundcast.topology.carousel;

import io.roundcast.topology.demand.Tally;

/** What reaches an area's planner, under a key that starts with the area and a space. */
sealed interface AreaNews {
    record Counted(Tally tally) implements AreaNews {}

    record Found(Finding finding) implements AreaNews {}
}
