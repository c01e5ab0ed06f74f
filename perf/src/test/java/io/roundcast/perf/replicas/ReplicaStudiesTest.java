package io.roundcast.perf.replicas;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.perf.Study;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplicaStudiesTest {
    @Test
    void theStudiesPrintTheirTablesInQuickMode() throws Exception {
        StringWriter text = new StringWriter();

        for (Study study : List.of(new ReplicasPaper(), new ReplicasQuality(), new ReplicasSpeed())) {
            study.run(new PrintWriter(text), true);
        }

        assertThat(text.toString())
                .contains("| gso | ", "| clouds, 5 users, 6 sites | 1.000 | ", "| default, 50 users | ")
                .doesNotContain("NaN");
    }
}
