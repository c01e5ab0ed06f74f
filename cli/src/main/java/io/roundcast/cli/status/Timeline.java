package io.roundcast.cli.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A stretch of a cycle as lanes and columns, of a size that does not depend on the number of runs. Each cell holds the
 * percentage of its column's slots that its lane takes, rounded up so that a single packet still shows.
 */
final class Timeline {
    private static final int MOST_COLUMNS = 600;
    private static final int MOST_LANES = 16;
    private static final int MOST_PINS = 4;

    /** A page with dozens of parts would otherwise take every lane. */
    private static final int MOST_LANES_OF_A_PAGE = 5;

    /** Unless told otherwise, it shows so many airings of the first lane. */
    private static final int AIRINGS_IN_VIEW = 12;

    private final Cycle cycle;
    private final double slotSeconds;
    private final long cycleSlots;

    /** The objects that have a lane, by index, each with its kind. */
    private final Map<Integer, String> kinds = new LinkedHashMap<>();

    /** The object that is asked for gets a lane too, if it is on air. */
    Timeline(Cycle cycle, Optional<String> asked) {
        this.cycle = cycle;
        this.slotSeconds = cycle.getChannel().getSlotSeconds();
        this.cycleSlots =
                cycle.getRuns().stream().mapToLong(CycleRun::getPackets).sum();
        objectsThat(object -> object.getPinnedGapSlots() != null)
                .limit(MOST_PINS)
                .forEach(index -> kinds.put(index, "pin"));
        for (AiredPage page : cycle.getPages()) {
            List<Integer> objects = page.getObjects();
            int most = Math.min(MOST_LANES, kinds.size() + MOST_LANES_OF_A_PAGE);
            for (int at = 0; at < objects.size() && kinds.size() < most; at++) {
                kinds.putIfAbsent(objects.get(at), at == 0 ? "page" : "part");
            }
        }
        asked.ifPresent(name -> objectsThat(object -> object.getName().equals(name))
                .forEach(index -> kinds.putIfAbsent(index, "asked")));
    }

    /** A stretch that would pass the cycle's end is moved back into it. */
    ObjectNode toJson(double fromSeconds, Optional<Double> seconds) {
        long wanted = Math.round(seconds.map(given -> given / slotSeconds).orElseGet(this::slotsInView));
        long slots = Math.min(cycleSlots, Math.max(1, wanted));
        long from = Math.min(cycleSlots - slots, Math.round(fromSeconds / slotSeconds));
        double[][] cells = cells(from, slots);
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("planVersion", cycle.getHeader().getVersion())
                .put("runs", cycle.getRuns().size())
                .put("cycleSeconds", cycleSlots * slotSeconds)
                .put("fromSeconds", from * slotSeconds)
                .put("seconds", slots * slotSeconds);
        ArrayNode lanes = json.putArray("lanes");
        kinds.forEach((index, kind) -> {
            AiredObject object = cycle.getObjects().get(index);
            ObjectNode lane =
                    Names.toJson(object.getName()).put("meanGapSeconds", object.getMeanGapSlots() * slotSeconds);
            lanes.add(fill(lane, kind, cells[lanes.size()]));
        });
        fill(lanes.addObject(), "others", cells[kinds.size()]);
        fill(lanes.addObject(), "idle", cells[kinds.size() + 1]);
        return json;
    }

    private IntStream objectsThat(Predicate<AiredObject> test) {
        return IntStream.range(0, cycle.getObjects().size())
                .filter(index -> test.test(cycle.getObjects().get(index)));
    }

    /** A tight pin would otherwise narrow the view until no page is in it. */
    private double slotsInView() {
        return cycle.getPages().stream()
                .findFirst()
                .map(page -> AIRINGS_IN_VIEW
                        * cycle.getObjects().get(page.getObjects().get(0)).getMeanGapSlots())
                .orElse((double) cycleSlots);
    }

    /** A row for each lane, then one for all other objects, then one for idle slots. */
    private double[][] cells(long from, long slots) {
        int columns = (int) Math.min(MOST_COLUMNS, slots);
        double[][] cells = new double[kinds.size() + 2][columns];
        int[] rows = new int[cycle.getObjects().size()];
        Arrays.fill(rows, kinds.size());
        int row = 0;
        for (int index : kinds.keySet()) {
            rows[index] = row++;
        }
        long slot = -from;
        for (CycleRun run : cycle.getRuns()) {
            Integer object = run.getObject();
            double[] lane = cells[object == null ? kinds.size() + 1 : rows[object]];
            double start = (double) Math.max(0, slot) * columns / slots;
            slot += run.getPackets();
            double end = (double) Math.min(slots, slot) * columns / slots;
            for (int column = (int) Math.min(columns, start); column < end; column++) {
                lane[column] += Math.min(end, column + 1) - Math.max(start, column);
            }
        }
        return cells;
    }

    private static ObjectNode fill(ObjectNode lane, String kind, double[] shares) {
        ArrayNode percents = lane.put("kind", kind).putArray("percents");
        for (double share : shares) {
            percents.add((int) Math.ceil(100 * share - 1e-6));
        }
        return lane;
    }
}
