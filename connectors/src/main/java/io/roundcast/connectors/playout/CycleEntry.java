package io.roundcast.connectors.playout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses where to enter a new cycle: the place from which the most wanted objects come round when they are due. */
final class CycleEntry {
    private static final int OBJECTS_WEIGHED = 48;
    private static final int OBJECTS_ALIGNED = 12;
    private static final int AIRINGS_TRIED = 12;

    /** Beyond this share of its period, an object is out of step however far it is off. */
    private static final double FAR_OFF = 0.25;

    /** @param demand by the square-root rule, an object's demand goes with its packets over its period squared */
    private record Staying(int object, Rotation rotation, double demand) {}

    private CycleEntry() {}

    /**
     * The best position.
     *
     * @param kept by object of the new plan, those that were on air before
     * @param samePlace wins a tie, so that a plan offered again goes on where it was
     */
    static int best(Timetable plan, @Nullable Rotation[] kept, long now, int samePlace) {
        List<Staying> staying = new ArrayList<>();
        for (int object = 0; object < kept.length; object++) {
            Rotation rotation = kept[object];
            if (rotation != null) {
                double packets = plan.objects().get(object).getPackets();
                staying.add(new Staying(object, rotation, packets / (rotation.period() * rotation.period())));
            }
        }
        staying.sort(Comparator.comparingDouble(Staying::demand).reversed());
        List<Staying> weighed = staying.subList(0, Math.min(staying.size(), OBJECTS_WEIGHED));
        int best = samePlace;
        double least = misfit(plan, weighed, now, best);
        for (Staying aligned : weighed.subList(0, Math.min(weighed.size(), OBJECTS_ALIGNED))) {
            int[] runs = plan.runsOf(aligned.object);
            long wait = Math.round(aligned.rotation.ripensAt(1)) - now;
            for (int turn = 0; turn < runs.length; turn += 1 + runs.length / AIRINGS_TRIED) {
                int entry = Math.floorMod(plan.startOf(runs[turn]) - wait, plan.slots());
                double misfit = misfit(plan, weighed, now, entry);
                if (misfit < least) {
                    least = misfit;
                    best = entry;
                }
            }
        }
        return best;
    }

    private static double misfit(Timetable plan, List<Staying> weighed, long now, int entry) {
        int entryRun = plan.runAt(entry);
        double misfit = 0;
        for (Staying one : weighed) {
            int run = plan.runsOf(one.object)[plan.nextRunOf(one.object, entryRun)];
            misfit += one.demand
                    * Math.min(FAR_OFF, Math.abs(one.rotation.ripeness(now + plan.slotsUntil(run, entry)) - 1));
        }
        return misfit;
    }
}
