package io.roundcast.perf.broadcast;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BroadcastSpeedTest {
    @Test
    void theStudyPrintsBothAlgorithmsOnEveryFamilyInQuickMode() {
        StringWriter text = new StringWriter();

        new BroadcastSpeed().run(new PrintWriter(text), true);

        assertThat(text.toString().lines().filter(row -> row.matches(".* 1\\.\\d{3} of the bound \\|")))
                .hasSize(2 * Family.values().length);
    }

    @ParameterizedTest
    @EnumSource
    void everyObjectIsWantedAndThereAreThreeTimesAsManyBundles(Family family) {
        BroadcastProblem problem = family.draw(500, 1);

        assertThat(problem.bundles()).hasSize(1500);
        assertThat(problem.bundles().stream()
                        .flatMap(bundle -> bundle.items().stream())
                        .distinct())
                .hasSize(500);
    }
}
