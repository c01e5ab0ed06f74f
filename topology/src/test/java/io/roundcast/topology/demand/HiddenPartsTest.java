package io.roundcast.topology.demand;

import static io.roundcast.topology.demand.Requests.answered;
import static io.roundcast.topology.demand.Requests.get;
import static io.roundcast.topology.demand.Requests.referredBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class HiddenPartsTest {
    private static final String[] SITE = {"/logo.png", "/site.css", "/site.js"};

    private final OfflineDemand pipeline =
            new OfflineDemand("default", DemandSettings.DEFAULTS, Requests.START.plus(Duration.ofDays(1)));

    private void view(String client, String page, String... parts) {
        pipeline.add(get(client, 0, page, 100));
        for (String part : parts) {
            pipeline.add(referredBy("https://site.example" + page, get(client, 0, part, 100)));
        }
    }

    /** Each by a client of its own, of a page with a picture of its own. */
    private void coldViews(String prefix, String... parts) {
        for (int page = 0; page < 4; page++) {
            view(prefix + page, prefix + page + ".html", parts);
            pipeline.add(get(prefix + page, 0, prefix + page + ".jpg", 100));
        }
    }

    private List<String> partsOf(String name) {
        return pipeline.demand().pages().stream()
                .filter(page -> page.name().equals(name))
                .findFirst()
                .orElseThrow()
                .parts();
    }

    @Test
    void aPageSeenOnlyWithAWarmCacheGetsTheCommonPartsAndKeepsItsOwn() {
        coldViews("/a", SITE);
        view("/a0", "/guide/");
        view("/a0", "/chart.html", "/chart.png");

        assertThat(partsOf("/guide/")).containsExactly(SITE);
        assertThat(partsOf("/chart.html")).containsExactly("/chart.png", "/logo.png", "/site.css", "/site.js");
    }

    @Test
    void readersBehindOneAddressShowTheSame() {
        for (int page = 0; page < 12; page++) {
            view("proxy", "/" + page, page % 4 == 0 ? SITE : new String[0]);
        }
        pipeline.add(answered(304, referredBy("https://site.example/11", get("proxy", 0, "/site.css", 0))));

        assertThat(pipeline.demand().pages())
                .hasSize(12)
                .allSatisfy(page -> assertThat(page.parts()).containsExactly(SITE));
    }

    @Test
    void eachFolderHasItsOwnTemplate() {
        coldViews("/news/", SITE);
        coldViews("/shop/", "/shop.css");
        view("/news/0", "/news/more.html");
        view("/shop/0", "/shop/more.html");

        assertThat(partsOf("/news/more.html")).containsExactly(SITE);
        assertThat(partsOf("/shop/more.html")).containsExactly("/shop.css");
    }

    @Test
    void twoTemplatesInOneFolderGiveNoGuess() {
        coldViews("/a", SITE);
        coldViews("/b", "/other.css");
        view("/a0", "/either.html");

        assertThat(partsOf("/either.html")).isEmpty();
        assertThat(partsOf("/b0.html")).containsExactly("/b0.jpg", "/other.css");
    }

    @Test
    void downloadsAndPagesForWhichNewClientsFetchNothingStayBare() {
        coldViews("/a", SITE);
        view("/a0", "/manual.pdf");
        view("one", "/feed/");
        view("two", "/feed/");

        assertThat(partsOf("/manual.pdf")).isEmpty();
        assertThat(partsOf("/feed/")).isEmpty();
    }

    @Test
    void aPageWhoseColdViewsLackACommonPartDoesNotGetIt() {
        coldViews("/a", SITE);
        view("one", "/plain.html", "/site.css");
        view("two", "/plain.html", "/site.css");

        assertThat(partsOf("/plain.html")).containsExactly("/site.css");
    }

    @Test
    void aPartThatNoCacheHoldsDoesNotPushTheCommonOnesOut() {
        coldViews("/a", SITE);
        view("new", "/live.html", SITE);
        for (int view = 0; view < 30; view++) {
            view("/a0", "/live.html", "/camera.jpg");
        }

        assertThat(partsOf("/live.html")).containsExactly("/camera.jpg", "/logo.png", "/site.css", "/site.js");
    }

    @Test
    void aSiteWithNoStyleSheetShowsItsTemplateByAPictureThatMostPagesHave() {
        coldViews("/a", "/logo.png");
        view("/a0", "/more.html");

        assertThat(partsOf("/more.html")).containsExactly("/logo.png");
    }
}
