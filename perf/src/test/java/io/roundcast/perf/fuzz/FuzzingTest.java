package io.roundcast.perf.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FuzzingTest {
    static Set<String> targets() {
        return Fuzzing.TARGETS.keySet();
    }

    @ParameterizedTest
    @MethodSource("targets")
    void onlyDeclaredRefusalsComeOfSeedsThatAreWholeOrCutOff(String name) throws IOException {
        try (Target target = Fuzzing.TARGETS.get(name).get()) {
            assertThat(target.seeds(Path.of("../examples"))).isNotEmpty().allSatisfy(seed -> {
                assertThatCode(() -> target.read(seed)).doesNotThrowAnyException();
                assertThatCode(() -> target.read(Arrays.copyOf(seed, seed.length / 2)))
                        .doesNotThrowAnyException();
            });
        }
    }
}
