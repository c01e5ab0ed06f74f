package io.roundcast.perf.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.roundcast.schemas.BadInputException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesSettingsTest {
    @Test
    void theWholeSeriesHasFourOfEveryKindAtFiveThousandLinesASecond() {
        assertThat(SeriesSettings.from(Map.of(), false))
                .isEqualTo(new SeriesSettings(
                        Setup.CLUSTER, List.of(Fault.values()), 4 * Fault.values().length, 1, 5_000));
    }

    @Test
    void theShortSeriesOfTheEmbeddedServiceHasATornTailAndAClockStep() {
        SeriesSettings settings = SeriesSettings.from(Map.of("SETUP", "embedded"), true);

        assertThat(Fault.series(settings.kinds(), settings.faults(), settings.seed()))
                .containsExactlyInAnyOrder(Fault.TORN_TAIL, Fault.CLOCK_STEP);
    }

    @ParameterizedTest
    @CsvSource({
        "embedded, stale-return, not 'stale-return'",
        "cluster, lose-instance, add-instance",
        "lone, torn-tail, SETUP takes cluster"
    })
    void aSeriesThatCannotRunIsRefused(String setup, String kinds, String message) {
        assertThatThrownBy(() -> SeriesSettings.from(Map.of("SETUP", setup, "KINDS", kinds), false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
