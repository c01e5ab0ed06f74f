package io.roundcast.perf.staging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class StagingStudiesTest {
    @Test
    void everyStudyPrintsItsTables() {
        StringWriter text = new StringWriter();

        new StagingPaper().run(new PrintWriter(text, true), true);
        new StagingTight().run(new PrintWriter(text, true), true);
        new StagingSpeed().run(new PrintWriter(text, true), true);

        assertThat(text.toString())
                .contains("| alpha | 0.1 |", "| participation |", "| requests a user |", "| E | 3 |", "of the bound")
                .doesNotContain("NaN", "Infinity");
    }
}
