package io.roundcast.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import org.apache.kafka.common.utils.Time;
import org.junit.jupiter.api.Test;

class SteadyClockTest {
    private long wallMillis = 1_000_000;
    private long nanos;
    private final SteadyClock clock = new SteadyClock(() -> wallMillis, () -> nanos);

    private long after(long millis) {
        wallMillis += millis;
        nanos += millis * 1_000_000;
        return clock.millis();
    }

    @Test
    void itGoesOnAtHalfSpeedAfterAStepBackAndFollowsAStepForward() {
        assertThat(after(10)).isEqualTo(1_000_010);
        wallMillis -= 60_000;
        assertThat(after(200)).isEqualTo(1_000_110);
        assertThat(after(119_000)).isEqualTo(1_059_610).isGreaterThan(wallMillis);
        assertThat(after(1_000)).isEqualTo(wallMillis);
        wallMillis += 60_000;
        assertThat(after(1)).isEqualTo(wallMillis);
    }

    @Test
    void kafkaRunsOnIt() {
        assertThat(Time.SYSTEM.getClass().getDeclaredFields())
                .<Class<?>>extracting(Field::getType)
                .contains(SteadyClock.class);
    }
}
