package io.roundcast.perf.helpers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class HelperStudiesTest {
    @Test
    void theStudiesPrintTheirTablesInQuickMode() {
        StringWriter text = new StringWriter();

        new HelpersPaper().run(new PrintWriter(text), true);
        new HelpersSpeed().run(new PrintWriter(text), true);

        assertThat(text.toString())
                .contains("| 8, 8 | 1.00 | channel | 1.0", "| 5000 helps, value ", "| with the battery term | ")
                .doesNotContain("NaN");
    }
}
