package io.roundcast.perf.gather;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.perf.Study;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class GatherStudiesTest {
    @Test
    void theStudiesPrintTheirTablesInQuickMode() throws Exception {
        StringWriter text = new StringWriter();

        for (Study study : List.of(new GatherPaper(), new GatherSpeed())) {
            study.run(new PrintWriter(text), true);
        }

        assertThat(text.toString())
                .contains("| straight-through-weight | ", "| inductivity | ", "| periodic, 10 sensors, 8 classes | ")
                .doesNotContain("NaN");
    }
}
