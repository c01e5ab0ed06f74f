package io.roundcast.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class RestoreProgressTest {
    private long nanos;

    @Test
    void aRestoreThatStandsStillIsNamedWithItsOffsetOnceInEachInterval() {
        RestoreProgress progress = new RestoreProgress(() -> nanos);
        TopicPartition changelog = new TopicPartition("popularity-changelog", 2);
        long step = RestoreProgress.MAX_STANDSTILL.toNanos() - 1;
        progress.onRestoreStart(changelog, "popularity", 0, 90);
        nanos += step;
        progress.onBatchRestored(changelog, "popularity", 80, 70);
        nanos += step;
        assertThat(progress.warnings()).isEmpty();
        nanos++;
        assertThat(progress.warnings()).singleElement().asString().contains("popularity-changelog-2", "80 of 90");
        assertThat(progress.warnings()).isEmpty();
        progress.onRestoreEnd(changelog, "popularity", 80);
        nanos += 2 * step;
        assertThat(progress.warnings()).isEmpty();
    }
}
