package io.roundcast.cli.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.ObjectState;
import io.roundcast.topology.demand.Variation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainerTest {
    @TempDir
    Path folder;

    private SampleSite site;

    @BeforeEach
    void plan() throws IOException {
        site = new SampleSite(folder, SampleSite.SETTINGS + "areas: {north: {hosts: [news.example]}}");
    }

    private Explanation why(String typed) {
        return why(Area.DEFAULT_NAME, typed);
    }

    private Explanation why(String areaName, String typed) {
        Area area = site.configuration.area(areaName);
        return new Explainer(site.snapshot(area), object -> site.lookUp(area, object)).explain(typed);
    }

    private static String text(Explanation explanation) {
        return String.join(" ", explanation.sentences()) + " " + explanation.remedy();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /alerts.json  | PINNED          | true  | The pin allows no gap over 2.00 s
            /manual.pdf   | LONGEST_WAIT    | true  | nothing on air has a gap over 30.0 s
            /site.css     | NEEDED_BY_PAGE  | true  | the most viewed of them, /, which airs every
            /photo.jpg    | NEEDED_BY_PAGE  | true  | keeps pace with /<script>alert(1)</script>.html
            /             | SHARE_AND_SIZE  | true  | comes to 14.0 kB with its 1 part
            /account/me   | EXCLUDED        | false | It matches /account/*
            /nowhere      | NEVER_REQUESTED | false | Check the spelling
            /unsized.json | UNKNOWN_SIZE    | false | Give its size under 'sizes'
            /film.mp4     | TOO_LARGE       | false | It is 90.0 MB, and the room for all pages is 3.5 MB
            /archive.zip  | TOO_RARE        | false | 0.0068% of page views. The plan takes 3.1 MB of a room of 3.5 MB
            """)
    void eachObjectGetsItsReasonWithTheFigures(String name, Reason reason, boolean onAir, String words) {
        Explanation explanation = why(name);

        assertThat(explanation.reason()).isEqualTo(reason);
        assertThat(explanation.meanGapSeconds().isPresent()).isEqualTo(onAir);
        assertThat(text(explanation))
                .startsWith(onAir ? "It airs every" : "It is off air")
                .contains(words);
    }

    @Test
    void whatATransmitterReportsIsPassedOn() {
        site.states.put("/mine", new ObjectState(9, 9, 100L, null, "private"));
        site.states.put("/alerts.json", new ObjectState(0, 0, null, null, "missing"));
        site.states.put("/small-in-the-log", new ObjectState(9, 9, 100L, 50_000_000L, null));

        assertThat(text(why("/mine"))).contains("reported it as private", "Cache-Control");
        assertThat(text(why("/alerts.json"))).contains("it is pinned", "reported it as missing");
        assertThat(why("/small-in-the-log").reason()).isEqualTo(Reason.TOO_LARGE);
    }

    @Test
    void anObjectWhoseAnswersVaryGetsItsRemedy() {
        site.states.put("/search", new ObjectState(90, 90, 8_000L, null, null, Variation.WITH_QUERY));
        site.states.put("/random", new ObjectState(90, 90, 8_000L, 7_000L, null, Variation.BY_REQUEST));

        assertThat(why("/search").reason().label()).isEqualTo(Variation.WITH_QUERY.label());
        assertThat(why("/search").remedy()).contains("'keepQuery'");
        assertThat(why("/random").reason().label()).isEqualTo(Variation.BY_REQUEST.label());
        assertThat(why("/random").remedy()).contains("'pins'", "'sizes'");
    }

    @Test
    void anObjectOnAirThatNoPageNeedsIsALonePart() {
        site.cycle.setPages(site.cycle.getPages().stream()
                .filter(page -> !page.getName().equals(SampleSite.SCRIPT))
                .toList());

        assertThat(why("/photo.jpg").reason()).isEqualTo(Reason.LONE_PART);
    }

    @Test
    void theRoomFollowsTheBitrateOfTheCycle() {
        site.cycle.getChannel().setBitsPerSecond(4_000_000);

        assertThat(text(why("/film.mp4"))).contains("the room for all pages is 6.9 MB");
    }

    @Test
    void anObjectIsNewerThanThePlanOnlyIfRequestsHaveComeSince() {
        site.states.put("/story", new ObjectState(5, 5, 9_000L, null, null));
        assertThat(why("/story").reason()).isEqualTo(Reason.TOO_RARE);

        site.status.setRequests(2_005L);
        assertThat(text(why("/story"))).contains("newer than plan 7", "a gain of 2.0%");
        assertThat(why("/archive.zip").reason()).isEqualTo(Reason.TOO_RARE);
    }

    @Test
    void aPageWhoseViewsHaveFadedIsToldSo() {
        site.status.setRequests(2_005L);
        site.states.put("/old", new ObjectState(500, 0.0001, 9_000L, null, null));

        assertThat(text(why("/old"))).contains("too long ago", "halfLife");
    }

    @Test
    void aPinThatTheChannelCannotCarryComesWithThePlannersProblem() {
        site.states.put("/unsized.json", new ObjectState(1, 1, 9_000_000L, null, null));
        site.status.setProblems(Map.of("carousel", "the pinned objects need 16Mbps", "gather", "no sink"));

        assertThat(text(why("/unsized.json"))).contains("The planner reports: the pinned objects need 16Mbps.");
    }

    @Test
    void itSaysWhatItCannotKnow() {
        assertThat(why("north", "/").reason()).isEqualTo(Reason.NO_PLAN);

        site.plannedHere = false;
        assertThat(why("/film.mp4").reason()).isEqualTo(Reason.NOT_KNOWN_HERE);
        assertThat(why("/").reason()).isEqualTo(Reason.SHARE_AND_SIZE);
    }

    @Test
    void aBaselineIsNamedAsTheCause() throws IOException {
        site = new SampleSite(folder, "defaults: {algorithm: flat, longestWait: 30s}");

        assertThat(text(why("/"))).contains("the algorithm flat says so");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /<script>alert(1)</script>.html            | /%3Cscript%3Ealert(1)%3C/script%3E.html
            /%3cscript%3Ealert(1)%3C/script%3E.html    | /%3Cscript%3Ealert(1)%3C/script%3E.html
            HTTPS://www.example.org:8443/site.css?v=3#x | /site.css
            https://www.example.org                    | /
            www.example.org/site.css                   | /site.css
            site.css                                   | /site.css
            news/a.html                                | /news/a.html
            /list?token=abc&page=2                     | /list?page=2
            https://shop.example/cart                  | shop.example/cart
            /cart                                      | shop.example/cart
            /to/https://example.org                    | /to/https:/example.org
            """)
    void aNameIsFoundInAnySpelling(String typed, String name) {
        assertThat(why(typed).name()).isEqualTo(name);
    }

    @Test
    void theAreasHostsDecideWhichUrlsAreItsOwn() {
        assertThat(why("north", "https://news.example/a").name()).isEqualTo("/a");
        assertThat(why("north", "https://other.example/a").reason()).isEqualTo(Reason.OTHER_HOST);
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "/../up", "https://not a host/"})
    void whatIsNoNameIsRefused(String typed) {
        assertThatThrownBy(() -> why(typed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("expected a path");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /caf%C3%A9%20%E6%97%A5%F0%9F%93%A1 | /café 日📡
            /a%2Fb%3F%23%25%5C%3B              | /a%2Fb%3F%23%25%5C%3B
            /%E2%80%AEgpj%00%0A%E2%80%8B%C2%A0 | /%E2%80%AEgpj%00%0A%E2%80%8B%C2%A0
            /%E9t%C3%A9%C0%AF%C3               | /%E9té%C0%AF%C3
            /end%20                            | /end%20
            """)
    void aLabelDecodesOnlyWhatIsVisibleAndLeadsBackToItsName(String name, String label) {
        assertThat(Names.label(name)).isEqualTo(label);
        assertThat(Names.meantBy(label, Set.of())).containsExactly(name);
    }
}
