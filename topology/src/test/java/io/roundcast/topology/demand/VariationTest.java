package io.roundcast.topology.demand;

import static io.roundcast.topology.demand.Requests.get;
import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schemas.avro.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class VariationTest {
    private static final int REQUESTS = 200;

    private final Random random = new Random(1);
    private DemandSettings settings = DemandSettings.DEFAULTS;

    private OfflineDemand pipeline() {
        return new OfflineDemand("default", settings, Requests.START.plus(Duration.ofDays(1)));
    }

    /** Every verdict that the object gets while its requests come in, a minute apart. */
    private Set<Variation> verdicts(IntFunction<String> target, IntUnaryOperator bytes) {
        OfflineDemand pipeline = pipeline();
        Set<Variation> verdicts = new HashSet<>();
        for (int at = 0; at < REQUESTS; at++) {
            pipeline.add(get("c" + at, 60L * at, target.apply(at), bytes.applyAsInt(at)));
            verdicts.addAll(pipeline.demand().varying().values());
        }
        return verdicts;
    }

    @Test
    void aSearchVariesWithItsQueryThoughItsEmptyFormIsSteady() {
        assertThat(verdicts(
                        at -> at % 3 == 0 ? "/s" : "/s?q=" + at, at -> at % 3 == 0 ? 300 : 1000 + random.nextInt(9000)))
                .containsExactly(Variation.WITH_QUERY);
    }

    @Test
    void aScriptVariesHoweverLargeItsAnswersWhileASignedDownloadDoesNot() {
        assertThat(verdicts(at -> "/find.pl?q=" + at, at -> 1 + random.nextInt(2_600_000)))
                .containsExactly(Variation.WITH_QUERY);
        assertThat(verdicts(at -> "/a.mp4?token=" + at, at -> 1 + random.nextInt(90_000_000)))
                .isEmpty();
    }

    @Test
    void keepingTheQueryMakesEachAnswerASteadyObject() {
        IntFunction<String> target = at -> "/show?id=" + at % 9;
        IntUnaryOperator bytes = at -> 1000 + at % 9 * 700;
        assertThat(verdicts(target, bytes)).containsExactly(Variation.WITH_QUERY);

        settings = new DemandSettings(
                settings.halfLife(),
                settings.robots(),
                settings.exclude(),
                Set.of(),
                Set.of("id"),
                settings.partExtensions(),
                settings.partWindow(),
                1000,
                Groups.NONE);
        assertThat(verdicts(target, bytes)).isEmpty();
    }

    @Test
    void scatteredSizesWithNoQueryVaryByRequest() {
        assertThat(verdicts(at -> "/random", at -> 2000 + random.nextInt(60_000)))
                .containsExactly(Variation.BY_REQUEST);
    }

    @Test
    void cutOffDownloadsDoNotVary() {
        assertThat(verdicts(at -> "/a.pdf", at -> at % 4 == 0 ? 900_001 : 1 + random.nextInt(900_000)))
                .isEmpty();
        assertThat(verdicts(at -> "/a.pdf?t=" + at, at -> at % 3 == 0 ? 900_001 : 40_000 + random.nextInt(860_000)))
                .isEmpty();
        assertThat(verdicts(at -> "/a.zip", at -> 8192 * (1 + random.nextInt(100))))
                .isEmpty();
        assertThat(verdicts(at -> "/a.mp4", at -> 1 + random.nextInt(90_000_000)))
                .isEmpty();
    }

    @Test
    void encodingsAndCacheBustersDoNotVary() {
        int[] encodings = {90_000, 31_000, 27_000};

        assertThat(verdicts(at -> "/a.js?_=" + at, at -> encodings[random.nextInt(3)]))
                .isEmpty();
        assertThat(verdicts(at -> "/a.js?v=" + at / 3, at -> 5000 + at / 3 % 8 * 2000))
                .isEmpty();
    }

    @Test
    void aPageThatIsEditedOrWobblesDoesNotVary() {
        assertThat(verdicts(at -> "/live", at -> 2001 + at / 4 * 1500)).isEmpty();
        assertThat(verdicts(
                        at -> "/post?from=" + at, at -> (70_000 + random.nextInt(3000)) / (1 + random.nextInt(2) * 3)))
                .isEmpty();
    }

    @Test
    void aBurstOfOddQueriesDoesNotTakeAPageOffAir() {
        assertThat(verdicts(at -> at < 160 ? "/" : "/?p=" + at, at -> at < 160 ? 9000 : 1 + random.nextInt(9000)))
                .isEmpty();
    }

    @Test
    void theLatestAnswersAreTheSameInWhateverOrderTheyCome() {
        List<Request> requests = new ArrayList<>();
        for (int at = 0; at < REQUESTS; at++) {
            requests.add(get("c" + at, at / 40, random.nextBoolean() ? "/s" : "/s?" + at, 1 + random.nextInt(9000)));
        }
        OfflineDemand whole = pipeline();
        requests.forEach(whole::add);
        Collections.shuffle(requests, random);
        Answers sum = Answers.NONE;
        for (int from = 0; from < REQUESTS; from += 50) {
            OfflineDemand share = pipeline();
            requests.subList(from, from + 50).forEach(share::add);
            sum = sum.plus(Tally.CODEC
                    .decode(Tally.CODEC.encode(share.tallies().ofObject("/s")))
                    .answers());
        }

        assertThat(sum).isEqualTo(whole.tallies().ofObject("/s").answers());
        assertThat(sum.size()).isEqualTo(2 * Answers.MAX_ANSWERS);
    }
}
