package io.roundcast.cli.status;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.http.Reply;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.Outlook;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.CarouselPlanner;
import io.roundcast.topology.carousel.ObjectState;
import io.roundcast.topology.demand.Demand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A small site as the real planner plans it. The area {@code default} has the plan, and any other has nothing. */
public final class SampleSite implements Facts {
    public static final String SCRIPT = "/%3Cscript%3Ealert(1)%3C/script%3E.html";

    /** A slot lasts 6 ms, and the room is just under 3.5 MB. */
    public static final String SETTINGS = """
            defaults:
              longestWait: 30s
              pins: {/alerts.json: 2s, /unsized.json: 5s}
              sizes: {/alerts.json: 4kB}
              exclude: [/account/*]
              keepQuery: [page]
            """;

    private static final List<Demand.Page> PAGES = List.of(
            new Demand.Page("/", 1000, List.of("/site.css")),
            new Demand.Page(SCRIPT, 300, List.of("/site.css", "/photo.jpg")),
            new Demand.Page("/list?page=2", 100, List.of()),
            new Demand.Page("shop.example/cart", 50, List.of()),
            new Demand.Page("/film.mp4", 20, List.of()),
            new Demand.Page("/manual.pdf", 0.5, List.of()),
            new Demand.Page("/archive.zip", 0.1, List.of()));
    private static final Map<String, Long> BYTES = Map.of(
            "/",
            9_000L,
            "/site.css",
            5_000L,
            SCRIPT,
            8_000L,
            "/photo.jpg",
            30_000L,
            "/list?page=2",
            7_000L,
            "shop.example/cart",
            7_000L,
            "/film.mp4",
            90_000_000L,
            "/manual.pdf",
            3_000_000L,
            "/archive.zip",
            2_000_000L);

    public final Configuration configuration;
    public final AreaStatus status;
    public final Cycle cycle;
    public final Map<String, ObjectState> states = new HashMap<>();
    public Optional<AiringReport> airing = Optional.empty();
    public boolean current = true;
    public boolean plannedHere = true;
    public Function<String, Optional<Reply>> owner = path -> Optional.empty();

    public SampleSite(Path folder, String yaml) throws IOException {
        configuration = Configuration.read(Files.writeString(folder.resolve("site.yaml"), yaml), Map.of(), Map.of());
        Area area = areas().get(0);
        Demand demand = new Demand(PAGES, BYTES);
        CarouselPlanner.Review review = new CarouselPlanner(area.carousel(), demand)
                .review(null, area.demand().exclude());
        cycle = review.replacement();
        cycle.getHeader().setVersion(7L);
        Instant then = Instant.EPOCH;
        status = new AreaStatus(
                area.name(),
                then,
                2_000L,
                Map.of("robot", 40L),
                then,
                7L,
                then,
                then,
                2_000L,
                demand.views(),
                review.outlook(),
                review.topPages(),
                null);
        for (Demand.Page page : PAGES) {
            states.put(
                    page.name(),
                    new ObjectState((long) Math.ceil(page.views()), page.views(), BYTES.get(page.name()), null, null));
        }
    }

    @Override
    public List<Area> areas() {
        return configuration.areas();
    }

    @Override
    public boolean isCurrent() {
        return current;
    }

    @Override
    public AreaSnapshot snapshot(Area area) {
        if (area.name().equals(Area.DEFAULT_NAME)) {
            return new AreaSnapshot(area, status, Optional.of(cycle), Optional.empty(), airing);
        }
        AreaStatus nothing = AreaStatus.newBuilder()
                .setArea(area.name())
                .setTime(Instant.EPOCH)
                .setRequests(0)
                .setLeftOut(Map.of())
                .setPlanVersion(0)
                .setReviewedRequests(0)
                .setPageViews(0)
                .setTopPages(List.of())
                .build();
        return new AreaSnapshot(area, nothing, Optional.empty(), Optional.empty(), Optional.empty());
    }

    @Override
    public AreaStatus status(Area area) {
        return snapshot(area).status();
    }

    @Override
    public Optional<Outlook> outlook(Area area) {
        return Optional.ofNullable(status(area).getOutlook());
    }

    @Override
    public Optional<Reply> askOwner(Area area, String path) {
        return owner.apply(path);
    }

    @Override
    public Optional<ObjectState> lookUp(Area area, String object) {
        return Optional.of(states.getOrDefault(object, new ObjectState(0, 0, null, null, null)))
                .filter(state -> plannedHere);
    }
}
