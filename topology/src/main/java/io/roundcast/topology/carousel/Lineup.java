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
public record Lineup(BroadcastProblem problem, List<Demand.Page> pages, double coverage) {
    /** A page under this weight has had no view for about ten half-lives. */
    private static final double FAINT_VIEWS = 0.001;

    /** Faint pages go on air only while the lineup is this small a share of the room, where they cost next to nothing. */
    private static final double ROOM_FOR_FAINT = 0.1;

    /** How much of the room may be in use once a page with these decayed views has gone on air. */
    public static double shareOfRoomFor(double views) {
        return views < FAINT_VIEWS ? ROOM_FOR_FAINT : 1;
    }
}
