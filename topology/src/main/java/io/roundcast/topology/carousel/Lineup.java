package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.GapLimits;
import io.roundcast.schedulers.link.LinkProblem;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.topology.demand.Demand;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What goes on air.
 *
 * @param problem the objects and bundles to schedule
 * @param pages the page of each bundle, the most viewed first
 * @param coverage their share of all page views
 * @param link how each object airs, where a link is stated; the problem is then its own
 */
public record Lineup(
        BroadcastProblem problem,
        List<Demand.Page> pages,
        double coverage,
        @Nullable LinkProblem link) {
    /** A page under this weight has had no view for about ten half-lives. */
    private static final double FAINT_VIEWS = 0.001;

    /** Faint pages go on air only while the lineup is this small a share of the room, where they cost next to nothing. */
    private static final double ROOM_FOR_FAINT = 0.1;

    Lineup(BroadcastProblem problem, List<Demand.Page> pages, double coverage) {
        this(problem, pages, coverage, null);
    }

    /** This lineup as the channel would carry it; empty if that cannot keep its gaps. */
    Optional<Lineup> fittedTo(CarouselSettings settings, Demand demand) {
        if (!settings.link().isStated()) {
            return Optional.of(this).filter(same -> GapLimits.canBeMet(problem.items()));
        }
        return new LinkModel(settings)
                .problemOf(problem.items(), problem.bundles(), demand)
                .map(onLink -> new Lineup(onLink.problem(), pages, coverage, onLink));
    }

    BroadcastPlan solve(BroadcastAlgorithm algorithm, long seed) {
        return link == null ? algorithm.solve(problem, seed) : link.solve(algorithm, seed);
    }

    Channel channel(CarouselSettings settings) {
        return link == null ? settings.channel() : new LinkModel(settings).channel(link.slotBytes());
    }

    /** How much of the room may be in use once a page with these decayed views has gone on air. */
    public static double shareOfRoomFor(double views) {
        return views < FAINT_VIEWS ? ROOM_FOR_FAINT : 1;
    }
}
