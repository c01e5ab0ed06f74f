package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.broadcast.CycleEvaluator;
import io.roundcast.schedulers.broadcast.Evaluation;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schedulers.broadcast.Run;
import io.roundcast.schedulers.link.LinkProblem;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.topology.demand.Demand;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a solved lineup as the records that are published. The publisher fills in their area, version and time. */
final class PlanRecords {
    private final CarouselSettings settings;
    private final Demand demand;
    private final Lineup lineup;
    private final BroadcastPlan plan;
    private final Channel channel;
    private final Evaluation gaps;
    private final Waits waits;
    private final double flatWaitSlots;

    /** @param linkWaitSlots of each bundle; null to give the waits without loss */
    PlanRecords(
            CarouselSettings settings,
            Demand demand,
            Lineup lineup,
            BroadcastPlan plan,
            double @Nullable [] linkWaitSlots,
            double flatWaitSlots) {
        this.settings = settings;
        this.demand = demand;
        this.lineup = lineup;
        this.plan = plan;
        this.channel = lineup.channel(settings);
        this.gaps = CycleEvaluator.evaluate(lineup.problem(), plan.cycle());
        this.waits = linkWaitSlots == null ? Waits.of(gaps) : Waits.of(linkWaitSlots, lineup.problem());
        this.flatWaitSlots = flatWaitSlots;
    }

    /** A published cycle as the schedulers know it. */
    static io.roundcast.schedulers.broadcast.Cycle runsOf(Cycle cycle) {
        return new io.roundcast.schedulers.broadcast.Cycle(cycle.getRuns().stream()
                .map(run -> new Run(
                        Objects.requireNonNullElse(run.getObject(), Run.IDLE), run.getFirstPacket(), run.getPackets()))
                .toList());
    }

    Cycle cycle() {
        List<CycleRun> runs = plan.cycle().runs().stream()
                .map(run -> new CycleRun(run.item() == Run.IDLE ? null : run.item(), run.firstPacket(), run.count()))
                .toList();
        return new Cycle(header(), channel, outlook(), objects(), pages(), runs);
    }

    PeriodicSchedule periodicSchedule() {
        List<io.roundcast.schemas.avro.PeriodicRun> runs = plan.periodicRuns().stream()
                .map(run -> new io.roundcast.schemas.avro.PeriodicRun(
                        run.item(), run.firstPacket(), run.count(), run.periodSlots(), run.offsetSlots()))
                .toList();
        return new PeriodicSchedule(header(), channel, outlook(), objects(), pages(), runs);
    }

    private PlanHeader header() {
        return new PlanHeader("", 0L, Instant.EPOCH, plan.algorithm(), plan.value(), plan.bound(), 0, 1);
    }

    private Outlook outlook() {
        return new Outlook(
                seconds(waits.meanSlots()), seconds(plan.bound()), seconds(flatWaitSlots), lineup.coverage());
    }

    private List<AiredObject> objects() {
        List<AiredObject> objects = new ArrayList<>();
        LinkProblem link = lineup.link();
        for (Item item : lineup.problem().items()) {
            int index = objects.size();
            objects.add(new AiredObject(
                    item.id(),
                    Objects.requireNonNull(settings.bytesOf(item.id(), demand)),
                    item.packets(),
                    gaps.meanGapSlots(index),
                    gaps.longestGapSlots(index),
                    settings.pins().containsKey(item.id()) ? item.longestGapSlots() : null,
                    link == null
                            ? null
                            : LinkModel.recordOf(
                                    link.airings().get(index),
                                    Objects.requireNonNull(settings.codedBytesOf(item.id(), demand)))));
        }
        return objects;
    }

    private List<AiredPage> pages() {
        Map<String, Integer> indexes = new HashMap<>();
        lineup.problem().items().forEach(item -> indexes.put(item.id(), indexes.size()));
        double views = demand.views();
        List<AiredPage> pages = new ArrayList<>();
        for (Demand.Page page : lineup.pages()) {
            int index = pages.size();
            pages.add(new AiredPage(
                    page.name(),
                    page.views() / views,
                    seconds(waits.slotsOf(index)),
                    lineup.problem().bundles().get(index).items().stream()
                            .map(indexes::get)
                            .toList()));
        }
        return pages;
    }

    private double seconds(double slots) {
        return slots * channel.getSlotSeconds();
    }
}
