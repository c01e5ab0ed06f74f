package io.roundcast.connectors.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schemas.avro.CacheUse;
import io.roundcast.schemas.avro.Holding;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.PlanHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheListsTest {
    private static final Optional<BaseUrl> BASE = Optional.of(BaseUrl.parse("https://a.example"));

    @Test
    void aReaderWhoMissesVersionsStillLearnsOfEveryEvictionExceptOfWhatCameBack() {
        CacheLists lists = CacheLists.of(placement(1, "edge", "/a", "/b", "/c", "/d"))
                .next(placement(2, "edge", "/a", "/b"))
                .next(placement(5, "edge", "/d", "/a"));

        assertThat(lines(CacheExport.PREFETCH, lists, BASE))
                .containsExactly("https://a.example/d", "https://a.example/a");
        assertThat(lines(CacheExport.EVICT, lists, Optional.empty())).containsExactly("/b", "/c");
    }

    @Test
    void afterARestartTheStandingVersionsEvictionsAreListedForADay() {
        Placement standing = placement(7, "edge", "/a");
        standing.setEvict(placement(6, "edge", "/b").getHoldings());
        CacheLists lists = CacheLists.of(standing);
        assertThat(lines(CacheExport.EVICT, lists, BASE)).containsExactly("https://a.example/b");

        Placement later = placement(8, "edge", "/a");
        later.getHeader().setEffectiveAt(Instant.EPOCH.plus(CacheLists.REMEMBERED));
        assertThat(lines(CacheExport.EVICT, lists.next(later), BASE)).isEmpty();
    }

    @Test
    void oldEvictionsMakeWayForNewOnes() {
        String[] many = IntStream.range(0, CacheLists.MOST_DEPARTURES + 1)
                .mapToObj(at -> "/" + at)
                .toArray(String[]::new);
        CacheLists emptied = CacheLists.of(placement(1, "edge", many)).next(placement(2, "edge", "/a"));

        assertThat(emptied.departed("edge").count()).isEqualTo(many.length);
        assertThat(emptied.next(placement(3, "edge")).departed("edge").count()).isEqualTo(CacheLists.MOST_DEPARTURES);
    }

    @Test
    void aRangeThatShrinksShowsInTheTableAndIsNoEviction() {
        Placement coded = placement(2, "edge");
        coded.setHoldings(List.of(new Holding("edge", "/film", 300L, 100L, 3L)));
        coded.setEvict(List.of(new Holding("edge", "/film", 200L, 103L, 2L)));
        CacheLists lists = CacheLists.of(coded);

        assertThat(lines(CacheExport.EVICT, lists, BASE)).isEmpty();
        assertThat(lines(CacheExport.HOLDINGS, lists, BASE))
                .containsExactly(
                        "name,locator,bytes,first_symbol,symbols", "\"/film\",\"https://a.example/film\",300,100,3");
    }

    @Test
    void aMissionsNamesAreEachOneWordUnderTheBaseUrl() {
        Placement staged = placement(
                1, "edge", "-o x", ".b.example", "maps/it's\n[1]é😀", "http://b.example/", "/100%", "/a%20b", "../up");
        staged.setPlanner("staging");

        assertThat(lines(CacheExport.PREFETCH, CacheLists.of(staged), BASE))
                .containsExactly(
                        "https://a.example/-o%20x",
                        "https://a.example/.b.example",
                        "https://a.example/maps/it%27s%0A%5B1%5D%C3%A9%F0%9F%98%80",
                        "https://a.example/http://b.example/",
                        "https://a.example/100%25",
                        "https://a.example/a%20b");
    }

    @Test
    void anotherHostIsLeftOutAndAUrlThatIsHeldUnderAnyNameIsNotEvicted() {
        CacheLists lists =
                CacheLists.of(placement(1, "edge", "/a")).next(placement(2, "edge", "a.example/a", "b.example/b", "*"));

        assertThat(lines(CacheExport.PREFETCH, lists, BASE))
                .containsExactly("https://a.example/a", "https://a.example/");
        assertThat(lines(CacheExport.EVICT, lists, BASE)).isEmpty();
    }

    @Test
    void theFilesOfACacheThatHasGoneHoldNothingEvenIfItWentDuringARestart(@TempDir Path root) throws IOException {
        List<String> warnings = new ArrayList<>();
        Path caches = root.resolve("north/caches");
        ExportFolder folder = ExportFolder.open(root, warnings::add);
        CacheLists first = CacheLists.of(placement(1, "edge", "/a"));
        folder.keep(first, BASE);
        assertThat(caches.resolve("edge/prefetch.txt")).hasContent("https://a.example/a");

        folder.keep(first.next(placement(2, "hub", "/b")), BASE);
        assertThat(caches.resolve("edge/prefetch.txt")).isEmptyFile();
        assertThat(caches.resolve("edge/evict.txt")).hasContent("https://a.example/a");

        ExportFolder.open(root, warnings::add).keep(CacheLists.of(placement(9, "edge", "/c")), BASE);
        assertThat(caches.resolve("hub/prefetch.txt")).isEmptyFile();
        assertThat(Files.readAllLines(caches.resolve("hub/holdings.csv"))).hasSize(1);
        assertThat(warnings).isEmpty();
    }

    private static List<String> lines(CacheExport export, CacheLists lists, Optional<BaseUrl> base) {
        return export.render(lists, "edge", base).lines().toList();
    }

    private static Placement placement(long version, String cache, String... objects) {
        return Placement.newBuilder()
                .setHeader(new PlanHeader("north", version, Instant.EPOCH, "default", 0.0, null, 0, 1))
                .setPlanner("caching")
                .setAddedBytes(0)
                .setPendingBytes(0)
                .setCaches(List.of(new CacheUse(cache, 1_000_000L, (long) objects.length, objects.length, null)))
                .setHoldings(Arrays.stream(objects)
                        .map(object -> new Holding(cache, object, 1L, null, null))
                        .toList())
                .setAdd(List.of())
                .setEvict(List.of())
                .setRoutes(List.of())
                .setReplicas(List.of())
                .setAccounts(List.of())
                .build();
    }
}
