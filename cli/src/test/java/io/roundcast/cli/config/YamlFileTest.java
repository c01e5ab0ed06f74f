package io.roundcast.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"\u00A0", "\u202F", "\u2003", " \u200B"})
    void anOddSpaceIsAPlainOneExceptInQuotes(String space) throws IOException {
        String text = "registry:_\n__port:_81_# it's free\n__properties: {one:_'a''_b', two:_\"c\\\"_d\"}\n";
        Path file = Files.writeString(folder.resolve("c.yaml"), text.replace("_", space));
        Configuration read = Configuration.read(file, Map.of(), Map.of());
        assertThat(read.registry().embedded().port()).isEqualTo(81);
        assertThat(read.registry().properties())
                .containsEntry("one", "a'" + space + "b")
                .containsEntry("two", "c\"" + space + "d");
    }
}
