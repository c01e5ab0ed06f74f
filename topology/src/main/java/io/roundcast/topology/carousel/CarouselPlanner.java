package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.link.LinkProblem;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PageDemand;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.NamePatterns;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Plans one area for one demand. It holds no clock and no store, so the service and offline commands share it. Thread-safe. */
public final class CarouselPlanner {
    /**
     * The outcome of holding the standing cycle against the demand.
     *
     * @param replacement the cycle to publish; null where the standing one stays
     * @param outlook of whichever stands afterwards
     * @param topPages likewise
     */
    public record Review(@Nullable Cycle replacement, Outlook outlook, List<PageDemand> topPages) {}

    private static final int TOP_PAGES = 20;
    private static final long SEED = 1;

    private final CarouselSettings settings;
    private final Demand demand;
    private final Lineup lineup;
    private final Channel channel;
    private final double flatWaitSlots;
    private final Map<BroadcastAlgorithm, BroadcastPlan> solved = new ConcurrentHashMap<>();

    /** @throws BadInputException if the channel cannot carry the pins */
    public CarouselPlanner(CarouselSettings settings, Demand demand) {
        this.settings = settings;
        this.demand = demand;
        this.lineup = new LineupChooser(settings, demand).choose();
        this.channel = lineup.channel(settings);
        this.flatWaitSlots = solve(BroadcastAlgorithm.FLAT).value();
    }

    public Lineup lineup() {
        return lineup;
    }

    public BroadcastPlan solve(BroadcastAlgorithm algorithm) {
        return solved.computeIfAbsent(algorithm, unused -> lineup.solve(algorithm, SEED));
    }

    public Cycle cycle(BroadcastAlgorithm algorithm) {
        return records(algorithm).cycle();
    }

    /** For a caller that times receivers itself: the same cycle, made far sooner on a link, whose waits then ignore loss. */
    public Cycle untimedCycle(BroadcastAlgorithm algorithm) {
        return untimedRecords(algorithm).cycle();
    }

    /** As {@link #untimedCycle}. */
    public PeriodicSchedule untimedPeriodicSchedule() {
        return untimedRecords(BroadcastAlgorithm.PERIODIC).periodicSchedule();
    }

    public PeriodicSchedule periodicSchedule() {
        return records(BroadcastAlgorithm.PERIODIC).periodicSchedule();
    }

    /** Replaces the standing cycle if it is no longer valid, or if a new one gains more than the margin. */
    public Review review(@Nullable Cycle standing, NamePatterns excluded) {
        if (standing != null && PlanValidity.holds(standing, settings, demand, lineup, excluded)) {
            Appraisal old = Appraisal.of(standing, demand, settings);
            if (!LoneParts.areMissedBy(standing, lineup, demand, settings.margin())
                    && !isWorthReplacing(standing, old)) {
                return describe(null, old);
            }
        }
        Cycle cycle = cycle(settings.algorithm());
        return describe(cycle, Appraisal.of(cycle, demand, settings));
    }

    /**
     * Most reviews find the demand much as it was. They end before the solver starts: a new cycle would come about as
     * close to its bound as the standing one did to its own, so one that promises less than half the margin is not made.
     */
    private boolean isWorthReplacing(Cycle standing, Appraisal old) {
        Outlook made = standing.getOutlook();
        double closeness = made.getBoundSeconds() > 0 ? made.getMeanWaitSeconds() / made.getBoundSeconds() : 1;
        return gains(old, boundSeconds() * closeness, settings.margin() / 2)
                && gains(old, solve(settings.algorithm()).value() * channel.getSlotSeconds(), settings.margin());
    }

    private boolean gains(Appraisal old, double newWaitSeconds, double margin) {
        double gain = cost(old.meanWaitSeconds(), old.coverage()) - cost(newWaitSeconds, lineup.coverage());
        return gain > (margin + 1e-9) * newWaitSeconds;
    }

    /** The mean wait over all page views, where one that is not covered counts as the longest wait. */
    private double cost(double meanWaitSeconds, double coverage) {
        return coverage * meanWaitSeconds
                + (1 - coverage) * settings.longestWait().toMillis() / 1000.0;
    }

    private Review describe(@Nullable Cycle replacement, Appraisal appraisal) {
        return new Review(
                replacement,
                new Outlook(
                        appraisal.meanWaitSeconds(),
                        boundSeconds(),
                        flatWaitSlots * channel.getSlotSeconds(),
                        appraisal.coverage()),
                demand.pages().stream()
                        .limit(TOP_PAGES)
                        .map(page -> new PageDemand(
                                page.name(),
                                page.views(),
                                appraisal.waitSeconds().get(page.name())))
                        .toList());
    }

    private double boundSeconds() {
        return solve(BroadcastAlgorithm.FLAT).bound() * channel.getSlotSeconds();
    }

    private PlanRecords records(BroadcastAlgorithm algorithm) {
        BroadcastPlan plan = solve(algorithm);
        LinkProblem link = lineup.link();
        return new PlanRecords(
                settings,
                demand,
                lineup,
                plan,
                link == null ? null : link.bundleWaitSlots(plan.cycle()),
                flatWaitSlots);
    }

    private PlanRecords untimedRecords(BroadcastAlgorithm algorithm) {
        LinkProblem link = lineup.link();
        BroadcastPlan plan =
                link == null || solved.containsKey(algorithm) ? solve(algorithm) : link.order(algorithm, SEED);
        return new PlanRecords(settings, demand, lineup, plan, null, flatWaitSlots);
    }
}
