package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Placement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Generated walkers who pass small cells, and stay at none for long enough to fetch a whole clip. */
final class Promenade extends SideScene {
    private static final List<String> CELLS = List.of("pier", "fountain", "bandstand", "lighthouse");
    private static final Duration STAY = Duration.ofSeconds(2);
    private static final int STAYS_OF_A_WALK = 3;
    private static final double BITS_PER_SECOND = 800_000;

    /** Walks from before the start, so that there is something to learn from. */
    private static final int EARLIER_WALKS = 10;

    private final Random random = new Random(6);
    private final Viewers viewers = new Viewers(area(), List.of("198.51.100.1"));
    private @Nullable Instant nextWalk;
    private long walkers;

    @Override
    public String area() {
        return "promenade";
    }

    @Override
    public String settings() {
        return """
                contacts: {replan: 1m, keep: 1m, stations: {pier: 1, fountain: 1, bandstand: 1, lighthouse: 1}}
                placement:
                  planner: coded
                  replan: 5s
                  budget: 4MB
                  coded: {slot: 2s, deadline: 6s, halfLife: 5m}
                  caches:
                    pier: {storage: 800kB, bandwidth: 800kbps}
                    fountain: {storage: 800kB, bandwidth: 800kbps}
                    bandstand: {storage: 800kB, bandwidth: 800kbps}
                    lighthouse: {storage: 800kB, bandwidth: 800kbps}
                """;
    }

    @Override
    public void advance(Instant now, EventSender events) {
        Instant ended = nextWalk == null ? now.minus(STAY.multipliedBy(EARLIER_WALKS)) : nextWalk;
        for (; !ended.isAfter(now); ended = ended.plus(STAY)) {
            walk(ended.minus(STAY.multipliedBy(STAYS_OF_A_WALK)), now, events);
        }
        nextWalk = ended;
        viewers.request(now, events);
    }

    private void walk(Instant start, Instant now, EventSender events) {
        String walker = "walker-" + ++walkers;
        int cell = random.nextInt(CELLS.size());
        for (int stay = 0; stay < STAYS_OF_A_WALK; stay++) {
            Instant from = start.plus(STAY.multipliedBy(stay));
            ContactWindow window = new ContactWindow(
                    walker + "." + stay, CELLS.get(cell), walker, from, from.plus(STAY), BITS_PER_SECOND);
            events.send(
                    Topic.CONTACTS,
                    ContactEvent.newBuilder()
                            .setTime(now)
                            .setArea(area())
                            .setWindow(window)
                            .build());
            cell = (cell + (random.nextInt(5) == 0 ? 0 : 1)) % CELLS.size();
        }
    }

    @Override
    String describe(Placement plan) {
        return "walkers collect " + Figures.percent(plan.getHeader().getValue()) + " of their clips from "
                + Figures.count(plan.getCaches().size(), "cell");
    }
}
