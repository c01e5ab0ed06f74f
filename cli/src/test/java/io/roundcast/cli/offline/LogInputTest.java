package io.roundcast.cli.offline;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.topology.demand.LeftOut;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LogInputTest {
    @Test
    void warnsWithTheCommonestReasonOnlyWhereEveryRequestIsLeftOut() {
        StringWriter err = new StringWriter();
        Map<String, Long> leftOut = Map.of(LeftOut.ROBOT.label(), 1L, LeftOut.OTHER_HOST.label(), 4L);

        LogInput.warnIfAllLeftOut(6, leftOut, new PrintWriter(err));
        assertThat(err.toString()).isEmpty();

        LogInput.warnIfAllLeftOut(5, leftOut, new PrintWriter(err));
        assertThat(err.toString()).contains("every request is left out", "the field 'host'", "'hosts'");
    }
}
