package io.roundcast.perf.interests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class InterestsStudiesTest {
    @Test
    void bothStudiesPrintTheirTables() {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text, true);

        new InterestsPaper().run(out, true);
        new InterestsSpeed().run(out, true);

        assertThat(text.toString())
                .contains("| 3-D, 1-norm, weights 1 |", "4 of 30 items", "free centres", "of the total weight")
                .doesNotContain("NaN", "Infinity");
    }
}
