package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.CycleEvaluator;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.demand.Demand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How well a cycle, made for whatever demand, serves this one.
 *
 * @param meanWaitSeconds over the covered page views
 * @param waitSeconds by page, for the covered pages
 */
record Appraisal(double meanWaitSeconds, double coverage, Map<String, Double> waitSeconds) {

    /** A page is covered when all its objects are on air, and none has outgrown its packets. */
    static Appraisal of(Cycle cycle, Demand demand, CarouselSettings settings) {
        Set<String> whole = new HashSet<>();
        for (AiredObject object : cycle.getObjects()) {
            Long bytes = settings.codedBytesOf(object.getName(), demand);
            if (bytes != null && settings.compareSize(bytes, object) <= 0) {
                whole.add(object.getName());
            }
        }
        List<Bundle> bundles = new ArrayList<>();
        double views = 0;
        for (Demand.Page page : demand.pages()) {
            List<String> objects = whole.contains(page.name()) ? settings.bundleOf(page, demand) : List.of();
            if (!objects.isEmpty() && whole.containsAll(objects)) {
                bundles.add(new Bundle(objects, settings.weightOf(page)));
                views += page.views();
            }
        }
        if (bundles.isEmpty()) {
            return new Appraisal(0, 0, Map.of());
        }
        List<Item> items = cycle.getObjects().stream()
                .map(object -> new Item(object.getName(), object.getPackets()))
                .toList();
        BroadcastProblem problem = new BroadcastProblem(items, bundles);
        Waits waits = settings.link().isStated()
                ? Waits.of(new LinkModel(settings).bundleWaitSlots(cycle, problem), problem)
                : Waits.of(CycleEvaluator.evaluate(problem, PlanRecords.runsOf(cycle)));
        double slotSeconds = cycle.getChannel().getSlotSeconds();
        Map<String, Double> waitSeconds = new HashMap<>();
        for (int index = 0; index < bundles.size(); index++) {
            waitSeconds.put(bundles.get(index).items().get(0), waits.slotsOf(index) * slotSeconds);
        }

        return new Appraisal(waits.meanSlots() * slotSeconds, Math.min(1, views / demand.views()), waitSeconds);
    }
}
