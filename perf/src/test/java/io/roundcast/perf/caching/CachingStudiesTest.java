package io.roundcast.perf.caching;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class CachingStudiesTest {
    @Test
    void theStudiesPrintTheirTablesInQuickMode() {
        StringWriter text = new StringWriter();

        new CachingPaper().run(new PrintWriter(text), true);
        new CachingSpeed().run(new PrintWriter(text), true);

        assertThat(text.toString())
                .contains("| The example | 10 | 7 | 11 | 11 |", "| sizes from 1 to 100 | ")
                .doesNotContain("NaN");
    }
}
