package io.roundcast.topology.demand;

import static io.roundcast.topology.demand.Requests.answered;
import static io.roundcast.topology.demand.Requests.get;
import static io.roundcast.topology.demand.Requests.referredBy;
import static io.roundcast.topology.demand.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.roundcast.schemas.avro.Request;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OfflineDemandTest {
    private static final Instant NOW = Requests.START.plus(Duration.ofDays(400));

    private OfflineDemand pipeline = pipeline(List.of(), Set.of(), 1000);

    private static OfflineDemand pipeline(List<String> exclude, Set<String> hosts, int mostEntries) {
        return new OfflineDemand("default", Requests.settings(exclude, hosts, mostEntries), NOW);
    }

    private void add(Request... requests) {
        Arrays.stream(requests).forEach(pipeline::add);
    }

    private Map<String, List<String>> bundles() {
        return pipeline.demand().pages().stream().collect(Collectors.toMap(Demand.Page::name, Demand.Page::parts));
    }

    private double views(String name) {
        return pipeline.demand().pages().stream()
                .filter(page -> page.name().equals(name))
                .mapToDouble(Demand.Page::views)
                .sum();
    }

    @Test
    void aPartJoinsThePageThatItsRefererNamesThoughAnotherCameBetween() {
        add(
                get("a", 0, "/", 10),
                get("a", 0, "/two.html", 10),
                referredBy("https://site.example/", get("a", 1, "/one.png", 10)),
                referredBy("https://site.example/two.html?x=1", get("b", 500, "/two.png", 10)));

        assertThat(bundles()).isEqualTo(Map.of("/", List.of("/one.png"), "/two.html", List.of("/two.png")));
    }

    @Test
    void aPartLoggedBeforeItsSlowPageStillJoinsIt() {
        add(referredBy("https://site.example/slow", get("a", 3, "/a.css", 10)), get("a", 0, "/slow", 10));

        assertThat(bundles()).isEqualTo(Map.of("/slow", List.of("/a.css")));
    }

    @Test
    void withNoRefererAPartJoinsItsClientsLastPageWithinTheWindow() {
        add(
                get("a", 0, "/one.html", 10),
                get("b", 1, "/two.html", 10),
                get("a", 10, "/first.gif", 10),
                get("a", 20, "/second.gif", 10),
                get("b", 60, "/late.gif", 10));

        assertThat(bundles())
                .isEqualTo(Map.of("/one.html", List.of("/first.gif", "/second.gif"), "/two.html", List.of()));
        assertThat(pipeline.demand().loneParts()).containsOnlyKeys("/late.gif");
    }

    @Test
    void partsThatNameNoPageAndFollowNoneAreNotViews() {
        add(get("a", 0, "/one.gif", 10), get("a", 1, "/two.gif", 10), get("a", 2, "/one.gif", 10));

        assertThat(bundles()).isEmpty();
        assertThat(pipeline.demand().loneParts()).containsOnlyKeys("/one.gif", "/two.gif");
    }

    @Test
    void aPageThatCameFromACacheIsViewedOnceHoweverManyPartsNameIt() {
        add(get("a", 0, "/p", 10), get("a", 0, "/q", 10));
        for (String page : List.of("/p", "/q", "/p", "/q")) {
            add(answered(304, referredBy("https://site.example" + page, get("b", 0, "/a.css", 0))));
        }

        assertThat(views("/p")).isEqualTo(2);
        assertThat(views("/q")).isEqualTo(2);
        assertThat(pipeline.tallies().ofObject("/p").count()).isEqualTo(1);
    }

    @Test
    void aSlowPageThatIsLoggedAfterItsPartsIsViewedOnce() {
        add(
                get("a", 0, "/", 10),
                referredBy("https://site.example/slow", get("a", 0, "/a.css", 10)),
                get("a", 0, "/slow", 10));
        assertThat(views("/slow")).isEqualTo(1);

        add(get("a", 0, "/slow", 10));
        assertThat(views("/slow")).isEqualTo(2);
    }

    @Test
    void anIconIsNoViewAndJoinsOnlyAPageThatItNames() {
        add(
                get("a", 0, "/p", 10),
                get("a", 0, "/favicon.ico", 10),
                get("a", 0, "/robots.txt", 10),
                get("a", 0, "/a.png", 10),
                get("b", 0, "/q", 10),
                referredBy("https://site.example/q", get("b", 0, "/favicon.ico", 10)),
                answered(304, referredBy("https://site.example/q", get("c", 0, "/favicon.ico", 0))));

        assertThat(pipeline.demand().pages())
                .containsExactly(
                        new Demand.Page("/p", 1, List.of("/a.png")), new Demand.Page("/q", 1, List.of("/favicon.ico")));
        assertThat(pipeline.demand().loneParts()).isEqualTo(Map.of("/favicon.ico", 1.0, "/robots.txt", 1.0));
    }

    @Test
    void aReplayScoresOnlyViewsOfTheSitesPagesButCachesSeeEveryRequest() {
        History history = new History("default", DemandSettings.DEFAULTS, NOW);
        List.of(
                        get("a", 0, "/p", 10),
                        referredBy("https://site.example/p", get("a", 1, "/a.css", 10)),
                        referredBy("https://site.example/p", get("a", 1, "/favicon.ico", 10)),
                        get("b", 2, "/photo.jpg", 10),
                        referredBy("https://other.example/forum/7", get("c", 3, "/photo.jpg", 10)),
                        answered(304, referredBy("https://site.example/p", get("d", 4, "/a.css", 0))))
                .forEach(history::add);

        assertThat(history.views())
                .extracting(History.View::objects)
                .containsExactly(List.of("/p", "/a.css"), List.of("/a.css"));
        assertThat(history.hits()).hasSize(6);
    }

    @Test
    void aFontThatAStyleSheetAsksForJoinsThePage() {
        add(get("a", 0, "/p", 10), referredBy("https://site.example/s.css", get("a", 40, "/f.woff2", 10)));

        assertThat(bundles()).isEqualTo(Map.of("/p", List.of("/f.woff2")));
    }

    @Test
    void anImageThatAnotherSiteEmbedsIsALonePart() {
        add(
                get("a", 0, "/", 10),
                referredBy("https://other.example/", get("b", 0, "/one.png", 10)),
                referredBy("https://other.example/forum/7", get("c", 0, "/two.png", 10)));

        assertThat(bundles()).isEqualTo(Map.of("/", List.of()));
        assertThat(pipeline.demand().loneParts()).isEqualTo(Map.of("/one.png", 1.0, "/two.png", 1.0));
    }

    @Test
    void aBundleKeepsThePartsThatCachesHideAndDropsStrays() {
        for (int view = 0; view < 100; view++) {
            add(get("c" + view, 0, "/p", 10));
            if (view % 4 == 0) {
                add(get("c" + view, 0, "/logo.png", 10));
            }
        }
        add(get("c1", 0, "/stray.png", 10));

        assertThat(bundles()).containsEntry("/p", List.of("/logo.png"));
        assertThat(views("/p")).isEqualTo(100);
        assertThat(pipeline.demand().loneParts()).isEqualTo(Map.of("/stray.png", 1.0));
    }

    @Test
    void manyRangesAreOneDownloadAndGiveNoSize() {
        for (int second = 0; second < 3000; second += 100) {
            add(answered(206, get("a", second, "/film.mp4", 5000)));
        }

        assertThat(views("/film.mp4")).isEqualTo(1);
        assertThat(pipeline.totals().leftOut()).isEqualTo(Map.of("further-range", 29L));
        assertThat(pipeline.demand().bytes()).isEmpty();
    }

    @Test
    void theSizeComesFromWholeResponsesOnly() {
        add(
                get("a", 0, "/big.pdf", 90_000),
                get("b", 86_400, "/big.pdf", 49_152),
                answered(304, get("c", 86_401, "/big.pdf", 100_000)),
                answered(null, get("d", 86_402, "/big.pdf", 100_000)),
                with(get("e", 86_403, "/big.pdf", 100_000), it -> it.setMethod("HEAD")),
                with(get("f", 86_404, "/big.pdf", 0), it -> it.setBytes(null)));

        assertThat(pipeline.demand().bytes()).isEqualTo(Map.of("/big.pdf", 90_000L));
    }

    @Test
    void anObjectThatShrankIsLearnedInTime() {
        add(get("a", 0, "/p", 90_000), get("a", Duration.ofDays(100).toSeconds(), "/p", 50_000));

        assertThat(pipeline.demand().bytes()).isEqualTo(Map.of("/p", 50_000L));
    }

    @Test
    void aViewCountsHalfAfterOneHalfLifeInWhateverOrderTheLinesCome() {
        add(get("a", 7200, "/new", 10), get("b", 3600, "/old", 10), get("c", 0, "/old", 10));

        assertThat(views("/new")).isEqualTo(1);
        assertThat(views("/old")).isCloseTo(0.75, within(1e-12));
    }

    @Test
    void whatIsNotDemandIsCountedByReason() {
        pipeline = pipeline(List.of("/admin/*"), Set.of("site.example"), 1000);
        add(
                get("a", 0, "/", 10),
                with(get("a", 0, "/", 10), it -> it.setTarget(null)),
                with(get("a", 0, "*", 10), it -> it.setMethod("OPTIONS")),
                with(get("a", 0, "/", 10), it -> it.setUserAgent("Mozilla/5.0 (compatible; ExampleBot/2.1)")),
                with(get("a", 0, "/", 10), it -> it.setHost("other.example")),
                answered(404, get("a", 0, "/gone", 10)),
                get("a", 0, "/../secret", 10),
                get("a", 0, "/admin/users", 10),
                with(get("a", 0, "/2099", 10), it -> it.setTime(Instant.parse("2099-01-01T00:00:00Z"))));

        assertThat(pipeline.totals().requests()).isEqualTo(9);
        assertThat(pipeline.totals().leftOut())
                .containsOnlyKeys(
                        "no-request",
                        "method",
                        "robot",
                        "other-host",
                        "status",
                        "bad-name",
                        "excluded",
                        "future-dated");
        assertThat(pipeline.demand().pages()).containsExactly(new Demand.Page("/", 1, List.of()));
    }

    @Test
    void theSamePathOnTwoHostsIsTwoObjectsUnlessTheyAreOneSite() {
        Request[] requests = {
            with(get("a", 0, "/", 10), it -> it.setHost("Site.example")),
            with(get("b", 0, "/", 10), it -> it.setHost("www.site.example"))
        };
        add(requests);
        assertThat(bundles()).containsOnlyKeys("site.example/", "www.site.example/");

        pipeline = pipeline(List.of(), Set.of("site.example", "www.site.example"), 1000);
        add(requests);
        assertThat(views("/")).isEqualTo(2);
    }

    @Test
    void aFloodOfNewNamesEvictsItselfAndNotThePopularPage() {
        pipeline = pipeline(List.of(), Set.of(), 100);
        for (int view = 0; view < 5; view++) {
            add(get("a", 0, "/popular", 10));
        }
        for (int name = 0; name < 5000; name++) {
            add(get("b" + name, 1, "/once/" + name, 10));
        }

        assertThat(pipeline.demand().pages()).hasSizeLessThanOrEqualTo(100);
        assertThat(views("/popular")).isCloseTo(5, within(0.01));
        assertThat(pipeline.totals().requests()).isEqualTo(5005);
    }
}
