package io.roundcast.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void onlyATerminalGetsABar() throws InterruptedException {
        StringWriter file = new StringWriter();
        StringWriter terminal = new StringWriter();
        try (Progress hidden = Progress.ofCount("Reading", 2, new PrintWriter(file));
                Progress shown = onTerminal(new PrintWriter(terminal))) {
            Thread.sleep(1_100);
            hidden.advance(1);
            shown.advance(1);
        }
        assertThat(file.toString()).isEmpty();
        assertThat(terminal.toString()).contains("Reading", "50%").endsWith(" \r");
    }

    private static Progress onTerminal(PrintWriter err) {
        System.setProperty(Progress.TERMINAL_PROPERTY, "true");
        try {
            return Progress.ofCount("Reading", 2, err);
        } finally {
            System.clearProperty(Progress.TERMINAL_PROPERTY);
        }
    }
}
