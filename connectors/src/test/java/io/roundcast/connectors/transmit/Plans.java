package io.roundcast.connectors.transmit;

import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
import io.roundcast.schemas.avro.Link;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.schemas.avro.PlanHeader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Plans that air each object once a cycle, with all of them as one page. */
final class Plans {
    private Plans() {}

    static Timetable flat(long version, long bitsPerSecond, Instant effectiveAt, Map<String, Integer> sizes) {
        List<AiredObject> objects = new ArrayList<>();
        List<CycleRun> runs = new ArrayList<>();
        int slots = sizes.values().stream().mapToInt(Plans::packets).sum();
        sizes.forEach((name, bytes) -> {
            runs.add(new CycleRun(objects.size(), 0, packets(bytes)));
            objects.add(new AiredObject(name, (long) bytes, packets(bytes), (double) slots, slots, null));
        });
        List<AiredPage> pages = objects.isEmpty()
                ? List.of()
                : List.of(new AiredPage(
                        objects.get(0).getName(),
                        1.0,
                        0.0,
                        IntStream.range(0, objects.size()).boxed().limit(8).toList()));
        return Timetable.of(new Cycle(
                new PlanHeader("default", version, effectiveAt, "flat", 0.0, null, 0, 1),
                new Channel(bitsPerSecond, 1400, 1500 * 8.0 / bitsPerSecond),
                new Outlook(0.0, 0.0, 0.0, 1.0),
                objects,
                pages,
                runs));
    }

    /** One object, with gzip and RaptorQ for a fifth lost, planned at its size before gzip. */
    static Timetable coded(long version, long bitsPerSecond, String name, int bytes) {
        int symbols = packets(bytes) * 4 / 3 + 2;
        int slots = 8 * symbols + 10;
        return Timetable.of(new Cycle(
                new PlanHeader("default", version, Instant.EPOCH, "flat", 0.0, null, 0, 1),
                new Channel(
                        bitsPerSecond,
                        1400,
                        183 / (0.992 * (double) bitsPerSecond / 8 - 1464),
                        new Link(0.2, 1, true, "raptorq", 183, 64, 0.99)),
                new Outlook(0.0, 0.0, 0.0, 1.0),
                List.of(new AiredObject(
                        name,
                        (long) bytes,
                        slots,
                        (double) slots,
                        slots,
                        null,
                        new Airing((long) bytes, packets(bytes), symbols, 4, 1))),
                List.of(),
                List.of(new CycleRun(0, 0, slots))));
    }

    static int packets(int bytes) {
        return Math.max(1, (bytes + 1399) / 1400);
    }

    static byte[] content(int bytes) {
        byte[] content = new byte[bytes];
        new Random(bytes).nextBytes(content);
        return content;
    }
}
