package io.roundcast.connectors.playout;

import io.roundcast.connectors.heap.Heap;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Link;
import io.roundcast.schemas.avro.PeriodicRun;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.schemas.avro.PlanHeader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cycle or a periodic schedule as one repeating row of runs. */
public final class Timetable {
    /** In place of an object, for a slot that carries nothing. */
    public static final int IDLE = -1;

    private static final int MOST_SLOTS = 1 << 24;

    /** About what a timetable and its playout hold for each run, and for each packet of an object. */
    private static final int HEAP_BYTES_EACH = 48;

    /** The packets of a slot are queued together. */
    private static final int MAX_PACKETS_PER_SLOT = 1 << 16;

    private record Span(int start, int object, int slots) {}

    private final PlanHeader header;
    private final Channel channel;
    private final List<AiredObject> objects;
    private final List<AiredPage> pages;
    private final boolean anchored;

    /** Where each run starts, and after them the length of the row. */
    private final int[] starts;

    private final int[] objectOfRun;
    private final int[][] runsOfObject;

    private Timetable(
            PlanHeader header,
            Channel channel,
            List<AiredObject> objects,
            List<AiredPage> pages,
            boolean anchored,
            List<Span> spans) {
        this.header = header;
        this.channel = channel;
        this.objects = List.copyOf(objects);
        this.pages = List.copyOf(pages);
        this.anchored = anchored;
        require(
                channel.getSlotSeconds() > 0
                        && Double.isFinite(channel.getSlotSeconds())
                        && channel.getPacketBytes() > 0,
                "its channel has no slots");
        requireKnownCoding(channel.getLink(), objects);
        starts = new int[spans.size() + 1];
        objectOfRun = new int[spans.size()];
        int[] runs = new int[objects.size()];
        long[] slots = new long[objects.size()];
        for (int run = 0; run < spans.size(); run++) {
            Span span = spans.get(run);
            require(span.slots > 0 && span.slots <= MOST_SLOTS - starts[run], "it is not 1 to 2^24 slots long");
            require(span.object >= IDLE && span.object < objects.size(), "a run names no object");
            starts[run + 1] = starts[run] + span.slots;
            objectOfRun[run] = span.object;
            if (span.object != IDLE) {
                runs[span.object]++;
                slots[span.object] += span.slots;
            }
        }
        runsOfObject = new int[objects.size()][];
        long packets = 0;
        for (int object = 0; object < runs.length; object++) {
            AiredObject aired = objects.get(object);
            require(
                    aired.getPackets() > 0 && aired.getPackets() <= slots[object] && aired.getLongestGapSlots() > 0,
                    "an object does not air whole");
            require(Double.isFinite(aired.getMeanGapSlots()), "an object has no mean gap");
            runsOfObject[object] = new int[runs[object]];
            packets += aired.getPackets();
        }
        requireHeapFor(packets + spans.size());
        for (int run = objectOfRun.length - 1; run >= 0; run--) {
            if (objectOfRun[run] != IDLE) {
                runsOfObject[objectOfRun[run]][--runs[objectOfRun[run]]] = run;
            }
        }
    }

    /**
     * A cycle, which may be entered anywhere.
     *
     * @throws IllegalArgumentException if the plan contradicts itself
     */
    public static Timetable of(Cycle cycle) {
        List<Span> spans = cycle.getRuns().stream()
                .map(run -> new Span(0, Objects.requireNonNullElse(run.getObject(), IDLE), run.getPackets()))
                .toList();
        return new Timetable(cycle.getHeader(), cycle.getChannel(), cycle.getObjects(), cycle.getPages(), false, spans);
    }

    /**
     * A periodic schedule, whose slot 0 starts when it takes effect.
     *
     * @throws IllegalArgumentException if the plan contradicts itself
     */
    public static Timetable of(PeriodicSchedule plan) {
        return new Timetable(
                plan.getHeader(), plan.getChannel(), plan.getObjects(), plan.getPages(), true, unroll(plan.getRuns()));
    }

    public PlanHeader header() {
        return header;
    }

    public Channel channel() {
        return channel;
    }

    public List<AiredObject> objects() {
        return objects;
    }

    public List<AiredPage> pages() {
        return pages;
    }

    boolean isAnchored() {
        return anchored;
    }

    /** The length of the row. */
    public int slots() {
        return starts[starts.length - 1];
    }

    int runs() {
        return objectOfRun.length;
    }

    int startOf(int run) {
        return starts[run];
    }

    int objectOf(int run) {
        return objectOfRun[run];
    }

    int[] runsOf(int object) {
        return runsOfObject[object];
    }

    int runAt(int position) {
        int found = Arrays.binarySearch(starts, position);
        return found >= 0 ? found : -found - 2;
    }

    /** The index, among the object's runs, of the first that is not over at {@code run}. */
    int nextRunOf(int object, int run) {
        int found = Arrays.binarySearch(runsOfObject[object], run);
        return (found >= 0 ? found : -found - 1) % runsOfObject[object].length;
    }

    /** The slots from a position until a run, which is 0 within it. */
    int slotsUntil(int run, int position) {
        if (position >= starts[run + 1]) {
            return starts[run] + slots() - position;
        }
        return Math.max(0, starts[run] - position);
    }

    private static List<Span> unroll(List<PeriodicRun> runs) {
        long length = runs.isEmpty() ? 0 : 1;
        for (PeriodicRun run : runs) {
            require(run.getPackets() > 0 && run.getPackets() <= run.getPeriodSlots(), "a run outlasts its period");
            BigInteger period = BigInteger.valueOf(run.getPeriodSlots());
            length *= period.divide(period.gcd(BigInteger.valueOf(length))).longValue();
            require(length <= MOST_SLOTS, "its periods repeat only after more than 2^24 slots");
        }
        int slots = (int) length;
        long airings = 0;
        long taken = 0;
        for (PeriodicRun run : runs) {
            airings += slots / run.getPeriodSlots();
            taken += (long) (slots / run.getPeriodSlots()) * run.getPackets();
        }
        require(taken <= slots, "two runs share a slot");
        requireHeapFor(airings + Math.min(airings, slots - taken));
        List<Span> spans = new ArrayList<>();
        for (PeriodicRun run : runs) {
            int period = run.getPeriodSlots();
            for (int start = Math.floorMod(run.getOffsetSlots(), period); start < slots; start += period) {
                int beforeTheEnd = Math.min(run.getPackets(), slots - start);
                spans.add(new Span(start, run.getObject(), beforeTheEnd));
                if (beforeTheEnd < run.getPackets()) {
                    spans.add(new Span(0, run.getObject(), run.getPackets() - beforeTheEnd));
                }
            }
        }
        return withIdleSlots(spans, slots);
    }

    private static List<Span> withIdleSlots(List<Span> spans, int slots) {
        spans.sort(Comparator.comparingInt(Span::start));
        List<Span> row = new ArrayList<>();
        int end = 0;
        for (Span span : spans) {
            require(span.start >= end, "two runs share a slot");
            if (span.start > end) {
                row.add(new Span(end, IDLE, span.start - end));
            }
            row.add(span);
            end = span.start + span.slots;
        }
        if (end < slots) {
            row.add(new Span(end, IDLE, slots - end));
        }
        return row;
    }

    private static void requireKnownCoding(@Nullable Link link, List<AiredObject> objects) {
        if (link == null) {
            return;
        }
        require(Set.of("raptorq", "none").contains(link.getFec()), "its fec is neither raptorq nor none");
        require(link.getSlotBytes() > 0 && link.getHeaderBytes() >= 0, "its link has no slots");
        for (AiredObject object : objects) {
            Airing airing = object.getAiring();
            require(
                    airing != null
                            && airing.getSourceSymbols() >= 0
                            && airing.getSymbols() >= airing.getSourceSymbols()
                            && airing.getTables() > 0,
                    "an object's airing does not hold it whole, with a table");
            long packets = airing == null ? 0 : (long) airing.getSymbols() + airing.getTables();
            require(
                    packets <= (long) MAX_PACKETS_PER_SLOT * object.getPackets(),
                    "an airing has more packets than its slots hold");
        }
    }

    /** A few bytes can declare millions of either, and a transmitter that ran out of heap would fall silent. */
    private static void requireHeapFor(long runsAndPackets) {
        require(runsAndPackets * HEAP_BYTES_EACH <= Heap.mostBytes() / 3 * 2, "it " + Heap.shortage());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("the plan cannot be aired: " + otherwise);
        }
    }
}
