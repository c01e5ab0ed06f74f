package io.roundcast.connectors.transmit;

import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.AiredPage;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.CycleRun;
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

    static int packets(int bytes) {
        return Math.max(1, (bytes + 1399) / 1400);
    }

    static byte[] content(int bytes) {
        byte[] content = new byte[bytes];
        new Random(bytes).nextBytes(content);
        return content;
    }
}
