package io.roundcast.perf.micro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class MicroTest {
    @Test
    void everyPairRunsUnderJmhInQuickMode() throws Exception {
        StringWriter text = new StringWriter();

        new Micro().run(new PrintWriter(text), true);

        assertThat(text.toString().lines().filter(row -> row.matches(".* \\d+\\.\\d{3} \\|")))
                .hasSize(4);
    }
}
