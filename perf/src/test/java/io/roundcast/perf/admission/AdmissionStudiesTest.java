package io.roundcast.perf.admission;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class AdmissionStudiesTest {
    @Test
    void bothStudiesPrintTheirTables() {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text, true);

        new PaperStudy().run(out, true);
        new SpeedStudy().run(out, true);

        assertThat(text.toString())
                .contains("| d-to-d |", "| Bernoulli | 15 |", "of the bound")
                .doesNotContain("NaN");
    }
}
