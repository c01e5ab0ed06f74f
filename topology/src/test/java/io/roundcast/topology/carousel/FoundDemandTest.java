package io.roundcast.topology.carousel;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.NamePatterns;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FoundDemandTest {
    private static ObjectFinding found(String name, String... embedded) {
        return new ObjectFinding(name, 2_000L, null, null, List.of(embedded));
    }

    @Test
    void aPageGainsWhatItAndItsStyleSheetsLoadFromItsOwnHost() {
        Demand logged = new Demand(List.of(new Demand.Page("a.example/", 1, List.of("a.example/data.json"))), Map.of());

        Demand demand = FoundDemand.of(
                logged,
                DemandSettings.DEFAULTS,
                List.of(
                        found(
                                "a.example/",
                                "/site.css?v=1",
                                "https://A.example/é.png",
                                "https://b.example/ad.png",
                                "/"),
                        found("a.example/site.css", "/base.css"),
                        found("a.example/base.css", "/site.css")));

        assertThat(demand.pages().get(0).parts())
                .containsExactly(
                        "a.example/%C3%A9.png", "a.example/base.css", "a.example/data.json", "a.example/site.css");
    }

    @Test
    void aPlanIsReplacedWhenAPageTurnsOutToNeedAPartThatAirsForAnother() {
        Demand logged = new Demand(
                List.of(new Demand.Page("/a", 1_000, List.of("/site.css")), new Demand.Page("/b", 0.01, List.of())),
                Map.of("/a", 2_000L, "/b", 2_000L, "/site.css", 2_000L));
        NamePatterns nothing = new NamePatterns(List.of());
        Cycle standing = new CarouselPlanner(CarouselSettings.DEFAULTS, logged)
                .review(null, nothing)
                .replacement();
        CarouselPlanner told = new CarouselPlanner(
                CarouselSettings.DEFAULTS,
                FoundDemand.of(logged, DemandSettings.DEFAULTS, List.of(found("/b", "/site.css"))));

        Cycle next = told.review(standing, nothing).replacement();

        assertThat(next.getPages().get(1).getObjects()).hasSize(2);
        assertThat(told.review(next, nothing).replacement()).isNull();
    }

    @Test
    void aFindingInTheFirstFormatIsStillRead() {
        Finding full = new Finding(9, 4, List.of("/a", "/b"), "", 7);

        assertThat(Finding.CODEC.decode(HexFormat.of().parseHex("0112000e")))
                .isEqualTo(new Finding(9, 0, List.of(), "", 7));
        assertThat(Finding.CODEC.decode(Finding.CODEC.encode(full))).isEqualTo(full);
    }
}
