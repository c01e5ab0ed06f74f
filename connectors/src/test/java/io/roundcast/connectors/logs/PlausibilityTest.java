package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlausibilityTest {
    /** Each {@code N} becomes the line's number. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            60 | 1741183651 10.0.0.N GET /a 200 7 u     | []
            49 | 1741183651 10.0.0.1 GET /a 200 7 u     | []
            60 | 1741183651 10.0.0.N GET /a 304 0 u     | []
            60 | 1741183651 2001:db8::N GET /a 200 7 u  | []
            50 | 1741183651 10.0.0.1 GET /a 200 7 u     | [ONE_CLIENT]
            4  | 1741183651 10.0.0.1 GET /a 200 7 uN    | [ONE_CLIENT]
            2  | 1741183651 - GET /a 200 7 u            | [NO_CLIENTS]
            2  | 1741183651 2025-03-0N GET /a 200 7 u   | [CLIENTS_ARE_TIMES]
            60 | 1741183651 Mar GET /a 200 7 u          | [CLIENTS_ARE_TIMES]
            2  | 1741183651 10.0.0.N GET /a 200 - u     | [NO_SIZES]
            2  | 1741183651 10.0.0.N GET /a 200 0 u     | [NO_SIZES]
            2  | 1741183651 10.0.0.N GET - 200 7 u      | [NO_TARGETS]
            2  | 1741183651 10.0.0.N GET word 200 7 u   | [NO_TARGETS]
            2  | 1741183651 10.0.0.N https /a 200 7 u   | [NO_GETS]
            2  | 1741183651 10.0.0.N GET /a 301 7 u     | [NO_SUCCESSES]
            2  | 141183651 10.0.0.N GET /a 200 7 u      | [EARLY_TIMES]
            """)
    void findsWhatCannotBeRight(int lines, String template, String doubts) throws UnreadableLineException {
        LogFormat format = LogFormat.of("$msec $remote_addr $request_method $uri $status $bytes_sent $http_user_agent");
        Plausibility plausibility = new Plausibility();

        for (int number = 1; number <= lines; number++) {
            byte[] line = template.replace("N", Integer.toString(number)).getBytes(UTF_8);
            plausibility.add(Objects.requireNonNull(format.parse(line, 0, line.length)));
        }

        assertThat(plausibility.doubts()).hasToString(doubts);
    }
}
