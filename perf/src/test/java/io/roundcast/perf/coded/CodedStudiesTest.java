package io.roundcast.perf.coded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class CodedStudiesTest {
    @Test
    void theStudiesPrintTheirTablesInQuickMode() {
        StringWriter text = new StringWriter();

        new CodedPaper().run(new PrintWriter(text), true);
        new CodedSpeed().run(new PrintWriter(text), true);

        assertThat(text.toString())
                .contains("| 5% | 1.0 | 0.3 |", "| default | ", "| knapsack | ")
                .doesNotContain("NaN");
    }
}
