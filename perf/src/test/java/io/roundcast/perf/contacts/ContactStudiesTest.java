package io.roundcast.perf.contacts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ContactStudiesTest {
    @Test
    void theStudiesPrintTheirTablesInQuickMode() {
        StringWriter text = new StringWriter();

        new ContactsPaper().run(new PrintWriter(text), true);
        new ContactsSpeed().run(new PrintWriter(text), true);

        assertThat(text.toString())
                .contains("| distributed-online |", "| arccot | ", "| two-phase, 100 jobs | ", "| revision, 20 jobs | ")
                .doesNotContain("NaN");
    }
}
