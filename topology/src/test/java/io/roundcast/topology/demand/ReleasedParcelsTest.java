package io.roundcast.topology.demand;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.topology.pipeline.AreaPartitioner;
import io.roundcast.topology.pipeline.Codec;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A stopped release may leave parcels in its internal topics. These are as each release wrote them. */
class ReleasedParcelsTest {
    private static final String FETCHES_0_1_0 = "010a6e6f7274680d808093a3d067010c2f612e706e6702042f61880e0108746f776e"
            + "0a6e6f72746810d08f93a3d06702000000000000";
    private static final String POSTINGS_0_1_0 =
            "010a6e6f727468ca014601042f61060000000000000440000000000000f83f808093a3d067880ec0e586a3d067";

    private static <T> List<T> unpack(Codec<T> codec, String hex) {
        List<T> values = new ArrayList<>();
        codec.unpack(HexFormat.of().parseHex(hex), values::add);
        return values;
    }

    @Test
    void fetchesAreRead() {
        assertThat(unpack(Fetch.CODEC, FETCHES_0_1_0))
                .containsExactly(
                        new Fetch(
                                "north",
                                -7,
                                1_780_300_800_000L,
                                null,
                                "/a.png",
                                Fetch.Origin.NAMED_PAGE,
                                "/a",
                                900,
                                true,
                                "town"),
                        Fetch.leftOut("north", 8, 1_780_300_801_000L, LeftOut.ROBOT));
    }

    @Test
    void postingsAreRead() {
        assertThat(unpack(Posting.CODEC, POSTINGS_0_1_0)).singleElement().satisfies(posting -> {
            assertThat(posting.area()).isEqualTo("north");
            assertThat(posting.account).isEqualTo(Account.OBJECTS);
            assertThat(TallyMap.of(List.of(posting.parcel), DemandSettings.DEFAULTS)
                            .byName())
                    .isEqualTo(Map.of("/a", new Tally(3, 2.5, 1.5, 1_780_300_800_000L, 900, 1_780_300_700_000L)));
        });
    }

    @Test
    void aReleasedParcelOfTalliesAddsUpWithANewOne() {
        Fetch fetch = new Fetch("north", 1, 1_780_300_800_000L, null, "/a", Fetch.Origin.PAGE, "", 901, false, "", 7);
        Tally added = Tally.ofObject(Fetch.CODEC.decode(Fetch.CODEC.encode(fetch)), true, true);
        TallyMap later = new TallyMap(DemandSettings.DEFAULTS);
        later.add("/a", added);
        List<byte[]> parcels = List.of(
                unpack(Posting.CODEC, POSTINGS_0_1_0).get(0).parcel,
                later.parcels().get(0));

        assertThat(parcels).extracting(parcel -> (int) parcel[0]).containsExactly(1, 2);
        assertThat(TallyMap.of(parcels, DemandSettings.DEFAULTS).get("/a"))
                .isEqualTo(
                        new Tally(4, 3.5, 2.5, fetch.timeMillis(), 901, fetch.timeMillis(), 1, 1, Answers.of(fetch)));
    }

    @Test
    void theStoredNumbersKeepTheirMeaning() {
        assertThat(LeftOut.values())
                .extracting(LeftOut::label)
                .startsWith(
                        "no-request",
                        "robot",
                        "method",
                        "status",
                        "bad-name",
                        "other-host",
                        "excluded",
                        "further-range",
                        "future-dated");
        assertThat(Fetch.Origin.values())
                .extracting(Enum::name)
                .startsWith("PAGE", "NAMED_PAGE", "FRONT_PAGE", "OTHER_PART", "UNSTATED", "OTHER_SITE");
    }

    /** A visitor or an area that moved to another partition would leave its state behind. */
    @Test
    void visitorsAndAreasKeepTheirPartitions() {
        RequestSorter sorter =
                new RequestSorter("north", DemandSettings.DEFAULTS, new Agents(DemandSettings.DEFAULTS.robots()));
        Fetch fetch =
                sorter.sort(Requests.with(Requests.get("192.0.2.1", 0, "/", 1), it -> it.setUserAgent("Browser")));

        assertThat(fetch.visitor()).isEqualTo(-4697921522556173328L);
        assertThat(fetch.partitionAmong(1000)).isEqualTo(661);
        assertThat(AreaPartitioner.partitionOf("north", 1000)).isEqualTo(850);
    }
}
