package io.roundcast.cli.air;

import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.cli.service.Shutdown;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How long a command runs. */
final class RunTime {
    private static final Duration GLANCE = Duration.ofMillis(50);

    @Option(names = "--for", paramLabel = "TIME", description = "Stop after this long.")
    private @Nullable String time;

    Optional<Duration> limit() {
        return Optional.ofNullable(time).map(text -> Flags.value("--for", text, Quantities::duration));
    }

    /** Returns when the time is up, the work is done, or the process is told to stop. */
    static void pass(Optional<Duration> limit, BooleanSupplier done) throws InterruptedException {
        long start = System.nanoTime();
        long nanos = limit.map(Duration::toNanos).orElse(Long.MAX_VALUE);
        boolean stopped = false;
        while (!stopped && !done.getAsBoolean() && System.nanoTime() - start < nanos) {
            stopped = Shutdown.awaitRequest(GLANCE);
        }
    }
}
