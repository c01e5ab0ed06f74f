package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schemas.avro.Reservation;
import io.roundcast.schemas.avro.TransferSchedule;
import io.roundcast.schemas.avro.UnplacedDelivery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generated contact plans and deliveries, and a check of schedules against them that shares no code with the product. */
final class SampleContacts {
    /** Each station with its channels, as the configuration lists them. */
    static final String STATIONS = "{1: 1, 2: 2, 3: 1}";

    private static final int DAY_SECONDS = 86_400;

    /** Times are seconds after the start. */
    private record Pass(int station, int client, int from, int to, int bytesPerSecond) {}

    private record Wish(int client, int bytes, int weight, int deadline) {}

    private final List<Pass> passes = new ArrayList<>();
    private final Map<String, Wish> wishes = new LinkedHashMap<>();

    /**
     * Stations 1 and 2 have more to send than their passes hold. Station 3 is in range all day, and has deliveries that
     * lose weight by waiting, so that some transfers begin at once and a failed one has room.
     */
    SampleContacts() {
        Random random = new Random(4);
        for (int pass = 0; pass < 30; pass++) {
            int from = 600 + 40 * pass;
            passes.add(new Pass(
                    1 + pass % 2,
                    10 + random.nextInt(6),
                    from,
                    from + random.nextInt(60, 200),
                    random.nextInt(500, 2000)));
        }
        for (int wish = 0; wish < 120; wish++) {
            wishes.put(
                    "d" + wish,
                    new Wish(
                            10 + random.nextInt(7),
                            random.nextInt(10_000, 90_000),
                            random.nextInt(1, 9),
                            random.nextInt(900, 2400)));
        }
        passes.add(new Pass(3, 20, 0, DAY_SECONDS, 1000));
        for (int wish = 0; wish < 4; wish++) {
            wishes.put("urgent" + wish, new Wish(20, 2000, 5, 590));
        }
    }

    /** Writes station 1's passes for HDTN and the others for ION, and gives the arguments that name the files. */
    Stream<Object> write(Path folder) throws IOException {
        StringJoiner ion = new StringJoiner("\n");
        StringJoiner hdtn = new StringJoiner(",\n", "{\"contacts\": [", "]}");
        for (Pass pass : passes) {
            if (pass.station() == 1) {
                hdtn.add("{\"source\": 1, \"dest\": %s, \"startTime\": %s, \"endTime\": %s, \"rateBitsPerSec\": %s}"
                        .formatted(pass.client(), pass.from(), pass.to(), 8 * pass.bytesPerSecond()));
            } else {
                ion.add("a contact +%s +%s %s %s %s"
                        .formatted(pass.from(), pass.to(), pass.station(), pass.client(), pass.bytesPerSecond()));
            }
        }
        StringJoiner csv = new StringJoiner("\n").add("id,client,bytes,weight,deadline,curve");
        wishes.forEach((id, wish) -> csv.add("%s,%s,%s,%s,+%s,%s"
                .formatted(
                        id,
                        wish.client(),
                        wish.bytes(),
                        wish.weight(),
                        wish.deadline(),
                        wish.client() == 20 ? "falling" : "")));
        return Stream.of(
                Files.writeString(folder.resolve("passes.ionrc"), ion.toString()),
                Files.writeString(folder.resolve("passes.json"), hdtn.toString()),
                "--deliveries",
                Files.writeString(folder.resolve("deliveries.csv"), csv.toString()));
    }

    /** Whether every delivery has a transfer or a reason. */
    boolean accountsForAll(TransferSchedule schedule) {
        return Stream.concat(
                        schedule.getTransfers().stream().map(Reservation::getDelivery),
                        schedule.getUnplaced().stream().map(UnplacedDelivery::getDelivery))
                .collect(Collectors.toSet())
                .equals(wishes.keySet());
    }

    void assertFeasible(TransferSchedule schedule, Instant start) {
        List<Reservation> transfers = schedule.getTransfers().stream()
                .filter(transfer -> !transfer.getState().equals("failed"))
                .sorted(Comparator.comparing(Reservation::getStart))
                .toList();
        assertThat(transfers).extracting(Reservation::getDelivery).doesNotHaveDuplicates();
        Map<String, Instant> freeAt = new HashMap<>();
        for (Reservation transfer : transfers) {
            Wish wish = Objects.requireNonNull(wishes.get(transfer.getDelivery()));
            double from = Duration.between(start, transfer.getStart()).toMillis() / 1000.0;
            double to = Duration.between(start, transfer.getEnd()).toMillis() / 1000.0;
            assertThat(to).isLessThanOrEqualTo(wish.deadline());
            assertThat(passes)
                    .as("a pass that holds %s", transfer)
                    .anyMatch(pass -> transfer.getStation().equals(String.valueOf(pass.station()))
                            && pass.client() == wish.client()
                            && pass.from() <= from
                            && to <= pass.to()
                            && (to - from) * pass.bytesPerSecond() >= wish.bytes());
            assertThat(transfer.getChannel()).isBetween(0, transfer.getStation().equals("2") ? 1 : 0);
            String channel = transfer.getStation() + "/" + transfer.getChannel();
            assertThat(transfer.getStart()).isAfterOrEqualTo(freeAt.getOrDefault(channel, start));
            freeAt.put(channel, transfer.getEnd());
        }
    }
}
