package io.roundcast.cli.air;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class RefusalsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            transmit --root .                                          | there is no destination
            transmit --to 127.0.0.1:9                                  | there is no content
            transmit --to 4000 --root .                                | --to: expected a host and a port
            transmit --to 127.0.0.1:9 --root none                      | none: there is no such folder
            transmit --to 127.0.0.1:9 --origin file:///                | --origin: expected a URL
            transmit --root . --origin http://127.0.0.1                | remove one
            transmit --profile 3gpp --tsi 65536                        | --tsi: expected a whole number from 0 to 65535
            transmit --to 127.0.0.1:9 --root . --interface none        | --interface: expected an interface
            transmit --to 127.0.0.1:9 --root . --plan pom.xml          | pom.xml: it is not JSON
            receive --from 70000 --into target                         | --from: expected a whole number
            receive --from 4000 --into target --drop 2                 | --drop: expected a number
            receive --from 4000 --into target --page news              | --page: expected a path
            """)
    void badInputIsRefusedWithItsPlaceAndRemedy(String line, String message) {
        String[] words = line.split(" ", -1);
        Callable<Integer> command = words[0].equals("transmit") ? new TransmitCommand() : new ReceiveCommand();
        new CommandLine(command).parseArgs(Arrays.copyOfRange(words, 1, words.length));

        assertThatThrownBy(command::call).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    }
}
